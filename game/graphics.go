package game

import (
	"strings"

	"cabsim/internal/base/crash"
	"cabsim/internal/text"
)

// graphicsFailure is a window that could not be opened or drawn. The command line knows it by GraphicsFailed.
type graphicsFailure struct{ error }

func (g graphicsFailure) Unwrap() error { return g.error }
func (graphicsFailure) GraphicsFailed() {}

// explainGraphics words an error of Ebitengine's. That can be a whole shader's source, which goes to a file.
func explainGraphics(err error, started bool) error {
	const longest = 200
	reason := text.Plain(err.Error())
	if first, _, more := strings.Cut(err.Error(), "\n"); more || len(first) > longest {
		first, _, _ = strings.Cut(first, ", original source")
		reason = text.Plain(strings.ToValidUTF8(first[:min(len(first), longest)], ""))
		if path, unkept := crash.Keep(err.Error()); unkept == nil {
			reason = text.Of("crash.kept", reason, path)
		}
	}
	if !started {
		return graphicsFailure{text.Error("graphics.no_window", text.Of("graphics.remedy"), reason)}
	}
	return graphicsFailure{text.Error("graphics.failed", text.Of("graphics.remedy"), reason)}
}
