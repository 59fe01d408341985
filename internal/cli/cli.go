// Package cli is the command line: one file for each command.
package cli

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/alecthomas/kong"
	"github.com/jeandeaual/go-locale"

	"cabsim/internal/text"
)

// commands is the command line's grammar.
type commands struct {
	Lang string `enum:"ko,en," default:"" placeholder:"ko|en" help:"cli.help_lang"`

	Course courseCommand `cmd:"" default:"1" hidden:""`
	Play   playCommand   `cmd:"" help:"cli.help_play"`
	Run    runCommand    `cmd:"" help:"cli.help_run"`
	List   listCommand   `cmd:"" help:"cli.help_list"`
	Check  checkCommand  `cmd:"" help:"cli.help_check"`

	Verify  verifyCommand  `cmd:"" help:"record.help_verify"`
	Report  reportCommand  `cmd:"" help:"record.help_report"`
	Results resultsCommand `cmd:"" help:"class.help_results"`
	Roster  rosterCommand  `cmd:"" help:"class.help_roster"`
}

// status is the exit status. As an error it is one that has been reported already.
type status int

const (
	statusDone   status = iota
	statusFailed        // the lesson was failed, or problems were found
	statusBadInput
	statusUnmet // a script's expect or until
)

func (s status) Error() string { return fmt.Sprint("exit status ", int(s)) }

// console is where a command prints, and in which language.
type console struct {
	out, errors io.Writer
	lang        text.Lang
	langChosen  bool // by --lang, and not taken from the system
}

func (c *console) say(t text.Text) { fmt.Fprintln(c.out, t.In(c.lang)) }
func (c *console) warn(err error)  { fmt.Fprintln(c.errors, text.From(err).In(c.lang)) }

// Main runs the program and returns its exit status. Any error that is not a status counts as bad input.
func Main(args []string, stdout, stderr io.Writer) (exit int) {
	c := &console{out: stdout, errors: stderr}
	c.lang, c.langChosen = language(args)
	defer func() {
		switch caught := recover().(type) {
		case nil:
		case status: // the parser has printed the help
			exit = int(caught)
		default:
			c.warn(text.Error("cli.internal", fmt.Sprint(caught)))
			exit = int(statusBadInput)
		}
	}()
	err := run(args, c)
	if s, ok := errors.AsType[status](err); ok || err == nil {
		return int(s)
	}
	c.warn(err)
	return int(statusBadInput)
}

func run(args []string, c *console) error {
	parser, err := kong.New(&commands{}, kong.Name("cabsim"), kong.Description("cli.help_cabsim"),
		kong.Writers(c.out, c.errors), kong.Exit(func(code int) { panic(status(code)) }), kong.PostBuild(c.translateHelp))
	if err != nil {
		return err
	}
	parsed, err := parser.Parse(args)
	if err != nil {
		return text.Error("cli.usage", err)
	}
	return parsed.Run(c)
}

// translateHelp replaces each help tag, which is a text key, with its text.
func (c *console) translateHelp(k *kong.Kong) error {
	k.Model.HelpFlag.Help = "cli.help_help"
	return kong.Visit(k.Model, func(node kong.Visitable, next kong.Next) error {
		switch node := node.(type) {
		case *kong.Node:
			node.Help = text.Of(node.Help).In(c.lang)
		case *kong.Value:
			node.Help = text.Of(node.Help).In(c.lang)
		}
		return next(nil)
	})
}

// language is needed before the arguments are parsed, for the help and for the parser's own errors.
func language(args []string) (lang text.Lang, chosen bool) {
	word := ""
	for i, arg := range args {
		if arg == "--lang" && i+1 < len(args) {
			word = args[i+1]
		} else if value, ok := strings.CutPrefix(arg, "--lang="); ok {
			word = value
		}
	}
	if chosen = word != ""; !chosen {
		word, _ = locale.GetLanguage() // English will do where the system does not say
	}
	if strings.EqualFold(word, text.Korean.String()) {
		return text.Korean, chosen
	}
	return text.English, chosen
}
