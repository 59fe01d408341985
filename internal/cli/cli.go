// Package cli is the command line: one file for each command.
package cli

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"reflect"
	"runtime"
	"slices"
	"strings"

	"github.com/alecthomas/kong"
	"github.com/jeandeaual/go-locale"

	"cabsim/internal/base/crash"
	"cabsim/internal/base/loudspeaker"
	"cabsim/internal/base/speech"
	"cabsim/internal/base/version"
	"cabsim/internal/text"
	"cabsim/saves"
)

// commands is the command line's grammar.
type commands struct {
	Lang    string      `enum:"ko,en," default:"" help:"cli.help_lang"`
	Version versionFlag `help:"cli.help_version"`

	Course courseCommand `cmd:"" default:"1" hidden:""`
	Play   playCommand   `cmd:"" help:"cli.help_play"`
	Run    runCommand    `cmd:"" help:"cli.help_run"`
	List   listCommand   `cmd:"" help:"cli.help_list"`

	Join joinCommand `cmd:"" help:"seat.help"`

	Headway headwayCommand `cmd:"" help:"headway.help"`

	New       newCommand       `cmd:"" help:"cli.help_new"`
	Check     checkCommand     `cmd:"" help:"cli.help_check"`
	Reference referenceCommand `cmd:"" help:"cli.help_reference"`
	Schema    schemaCommand    `cmd:"" help:"cli.help_schema"`

	Verify  verifyCommand  `cmd:"" help:"record.help_verify"`
	Report  reportCommand  `cmd:"" help:"record.help_report"`
	Results resultsCommand `cmd:"" help:"class.help_results"`
	Roster  rosterCommand  `cmd:"" help:"roster.help_roster"`

	Desk deskCommand `cmd:"" help:"wire.help"`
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
	args        []string // as they were given
	out, errors io.Writer
	lang        text.Lang
	langChosen  bool // by --lang, and not taken from the settings or the system
	unseen      bool // after a double click on Windows
}

func (c *console) say(t text.Text)  { fmt.Fprintln(c.out, printable(t).In(c.lang)) }
func (c *console) note(t text.Text) { fmt.Fprintln(c.errors, printable(t).In(c.lang)) }

func (c *console) warn(err error) {
	if c.unseen {
		alert(printable(text.From(err)).In(c.lang))
	} else {
		c.note(text.From(err))
	}
}

// Main runs the program and returns its exit status. Any error that is not a status counts as bad input.
func Main(args []string, stdout, stderr io.Writer) (exit int) {
	c := &console{args: args, out: stdout, errors: stderr, unseen: stderr == os.Stderr && unseen()}
	c.lang, c.langChosen = language(args)
	crash.Use(crash.Program{Folder: faultsFolder(), Version: version.String(), Tell: c.warn})
	defer func() {
		switch caught := recover().(type) {
		case nil:
		case status: // the parser has printed the help
			exit = int(caught)
		default:
			c.warn(text.Error("cli.internal", crash.Note(caught)))
			exit = int(statusBadInput)
		}
	}()
	if loudspeaker.Serve() || speech.Serve() {
		return int(statusDone)
	}
	err := run(args, c)
	if s, ok := errors.AsType[status](err); ok || err == nil {
		return int(s)
	}
	c.warn(err)
	return int(statusBadInput)
}

// faultsFolder is empty if there is no data folder.
func faultsFolder() string {
	store, err := saves.Open()
	if err != nil {
		return ""
	}
	return filepath.Join(store.Folder(), "faults")
}

func run(args []string, c *console) error {
	parser, err := kong.New(&commands{}, kong.Name("cabsim"), kong.Description("cli.help_cabsim"), kong.Help(c.help),
		kong.Writers(c.out, c.errors), kong.Exit(func(code int) { panic(status(code)) }), kong.PostBuild(anyCase))
	if err != nil {
		return err
	}
	parser.Model.HelpFlag.Help = "cli.help_help"
	if runtime.GOOS == "windows" {
		args = expand(args)
	}
	parsed, err := parser.Parse(asMeant(args, parser.Model))
	if misused, ok := errors.AsType[*kong.ParseError](err); ok {
		return misuse(misused)
	} else if err != nil {
		return err
	}
	return parsed.Run(c)
}

// anyCase lets each fixed word be written in any letter case.
func anyCase(k *kong.Kong) error {
	return kong.Visit(k.Model, func(node kong.Visitable, next kong.Next) error {
		if value, ok := node.(*kong.Value); ok && value.Enum != "" {
			value.Mapper = kong.MapperFunc(func(c *kong.DecodeContext, into reflect.Value) error {
				var word string
				err := c.Scan.PopValueInto("string", &word)
				into.SetString(strings.ToLower(word))
				return err
			})
		}
		return next(nil)
	})
}

// asMeant takes a command in any letter case, the usual ways of asking for help, and a lesson file alone, which
// is what dropping one on the program's icon gives.
func asMeant(args []string, model *kong.Application) []string {
	at := 0
	for at < len(args) && strings.HasPrefix(args[at], "-") {
		if at++; args[at-1] == "--lang" {
			at++
		}
	}
	if at >= len(args) {
		return args
	}
	switch word := strings.ToLower(args[at]); {
	case word == "help" || word == "/?":
		return slices.Concat(args[:at], args[at+1:], []string{"--help"})
	case filepath.Ext(word) == ".toml":
		return slices.Concat(args[:at], []string{"play"}, args[at:])
	case slices.ContainsFunc(model.Children, func(command *kong.Node) bool { return command.Name == word }):
		return slices.Concat(args[:at], []string{word}, args[at+1:])
	}
	return args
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
	if i := slices.Index(lang.Words(), strings.ToLower(word)); i >= 0 {
		return text.Lang(i), true
	}
	word = ""
	if store, err := saves.Open(); err == nil {
		word = store.Language()
	}
	if word == "" {
		word, _ = locale.GetLanguage() // English will do where the system does not say
	}
	return text.Lang(max(0, slices.Index(lang.Words(), strings.ToLower(word)))), false
}
