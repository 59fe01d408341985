package condition

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"cabsim/internal/command"
	"cabsim/internal/problem"
	"cabsim/internal/text"
)

// Limits on a condition, far above real use.
const mostLength, mostDepth = 2000, 20

var token = regexp.MustCompile(`[()]|[=!<>&|]+|(?:"[^"]*"?|'[^']*'?|[^\s()=!<>&|"'])+`)

type parser struct {
	names  *Names
	tokens []string
	used   []*Name
	depth  int
}

// Parse reads a condition.
func (n *Names) Parse(source string) (*Condition, error) {
	if len(source) > mostLength {
		return nil, text.Error("script.condition_long", mostLength)
	}
	p := parser{names: n, tokens: token.FindAllString(command.Straighten(source), -1)}
	root, err := p.joined(or)
	if err == nil && len(p.tokens) > 0 {
		err = text.Error("script.left_over", p.tokens[0])
	}
	if err != nil {
		return nil, err
	}
	return &Condition{strings.TrimSpace(source), root, p.used}, nil
}

func (p *parser) take(word string) bool {
	if len(p.tokens) == 0 || !strings.EqualFold(p.tokens[0], word) {
		return false
	}
	p.tokens = p.tokens[1:]
	return true
}

// joined reads terms joined by or, each of which is terms joined by and.
func (p *parser) joined(by operator) (node, error) {
	term, word := p.single, "and"
	if by == or {
		term, word = func() (node, error) { return p.joined(and) }, "or"
	}
	all := node{operator: by}
	for more := true; more; more = p.take(word) {
		n, err := term()
		if err != nil {
			return n, err
		}
		all.terms = append(all.terms, n)
	}
	if len(all.terms) == 1 {
		return all.terms[0], nil
	}
	return all, nil
}

func (p *parser) single() (node, error) {
	if p.depth++; p.depth > mostDepth {
		return node{}, text.Error("script.condition_deep", mostDepth)
	}
	defer func() { p.depth-- }()
	switch {
	case len(p.tokens) == 0:
		return node{}, text.Error("script.condition_ends")
	case p.take("not"):
		n, err := p.single()
		return node{operator: not, terms: []node{n}}, err
	case p.take("true"):
		return node{operator: and}, nil
	case p.take("false"):
		return node{operator: or}, nil
	case p.take("("):
		n, err := p.joined(or)
		if err == nil && !p.take(")") {
			err = text.Error("script.bracket")
		}
		return n, err
	}
	return p.comparison()
}

func isSign(token string) bool { return strings.ContainsAny(token[:1], "()=!<>&|") }

var unquote = strings.NewReplacer(`"`, "", "'", "")

// name reads a state name. One whose id has spaces runs over several tokens, unless the id is in quotes.
func (p *parser) name() (*Name, error) {
	for n := 1; n <= len(p.tokens) && n <= 8 && !isSign(p.tokens[n-1]); n++ {
		name, ok := p.names.find(unquote.Replace(strings.Join(p.tokens[:n], " ")))
		ends := n == len(p.tokens) || isSign(p.tokens[n]) || slices.Contains([]string{"and", "or"}, strings.ToLower(p.tokens[n]))
		if ok && (ends || !strings.HasSuffix(name.Family, ".ID")) {
			p.tokens, p.used = p.tokens[n:], append(p.used, name)
			return name, nil
		}
	}
	if isSign(p.tokens[0]) {
		return nil, text.Error("script.left_over", p.tokens[0])
	}
	if _, err := strconv.ParseFloat(p.tokens[0], 64); err == nil {
		return nil, text.Error("script.name_first")
	}
	var keys []string
	prefix, _, _ := strings.Cut(p.tokens[0], ".")
	for _, name := range p.names.All {
		keys = append(keys, name.Key)
	}
	if kin := slices.DeleteFunc(slices.Clone(keys), func(k string) bool { return !strings.HasPrefix(k, prefix+".") }); len(kin) > 0 {
		keys = kin
	} else if problem.Nearest(p.tokens[0], keys) == "" {
		return nil, text.Error("script.unknown_name", p.tokens[0], text.Of("script.see_reference"))
	}
	return nil, text.Error("script.unknown_name", p.tokens[0], problem.Suggest(p.tokens[0], keys))
}

func (p *parser) comparison() (node, error) {
	name, err := p.name()
	if err != nil {
		return node{}, err
	}
	if len(p.tokens) > 0 && p.tokens[0] == "=" {
		return node{}, text.Error("script.single_equals")
	}
	i := slices.IndexFunc(comparisons, p.take)
	switch {
	case i < 0 && name.Kind == Flag:
		return node{name: name, value: 1}, nil
	case i < 0 && len(p.tokens) > 0 && isSign(p.tokens[0]) && p.tokens[0] != ")":
		return node{}, text.Error("script.left_over", p.tokens[0])
	case i < 0:
		return node{}, text.Error("script.needs_comparison", name.Key, name.Key+" == "+name.example())
	case len(p.tokens) == 0:
		return node{}, text.Error("script.condition_ends")
	}
	value, err := name.parseValue(p.tokens[0])
	p.tokens = p.tokens[1:]
	return node{operator: operator(i), name: name, value: value}, err
}

func (n Name) example() string {
	if n.Kind == Word {
		return quoted(n.Words[len(n.Words)-1])
	}
	return "45"
}

func (n Name) parseValue(token string) (float64, error) {
	bare, words := unquote.Replace(token), n.Words
	if quote := token[:1]; strings.ContainsAny(quote, `"'`) && (len(token) == 1 || !strings.HasSuffix(token, quote)) {
		return 0, text.Error("script.open_quote", token)
	}
	switch n.Kind {
	case Number:
		v, err := strconv.ParseFloat(bare, 64)
		if err != nil || math.IsNaN(v) || math.IsInf(v, 0) {
			return 0, text.Error("script.needs_number", n.Key, token)
		}
		return v, nil
	case Flag:
		words = []string{"false", "true"}
	}
	i := slices.Index(words, bare)
	if i < 0 {
		i = slices.IndexFunc(words, func(w string) bool { return strings.EqualFold(w, strings.TrimSuffix(bare, ".0")) })
	}
	if i < 0 || bare == "" {
		return 0, text.Error("script.bad_value", n.Key, bare, problem.Suggest(bare, words))
	}
	return float64(i), nil
}
