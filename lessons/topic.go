package lessons

import (
	"cabsim/internal/problem"
	"cabsim/internal/text"
)

// mostTopicQuestions bounds one file of questions.
const mostTopicQuestions = 2000

// Topic is a file of questions for theory practice.
type Topic struct {
	Format    int             `toml:"format,required"`
	Title     text.Text       `toml:"topic,required"`
	Questions []TopicQuestion `toml:"question,required"`
}

// TopicQuestion is a question that is asked apart from any drive.
type TopicQuestion struct {
	Question
	Lesson  string `toml:"lesson"`  // that shows it: a built-in id, or a path from the question's file
	Picture string `toml:"picture"` // as a lesson's, and taken from that lesson
}

// ReadTopic reads a file of questions, and lists every problem in it.
func ReadTopic(source Source) (Topic, error) {
	root, err := source.parse()
	if err != nil {
		return Topic{}, err
	}
	var topic Topic
	c := checker{root, &problem.List{}}
	c.decode(&topic)
	if c.atMost("question", len(topic.Questions), mostTopicQuestions) {
		for i, q := range topic.Questions {
			c.checkQuestion(i, q.Question)
		}
	}
	return topic, c.problems.Err()
}
