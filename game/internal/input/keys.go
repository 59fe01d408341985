package input

import (
	"strconv"
	"strings"

	"github.com/hajimehoshi/ebiten/v2"

	"cabsim/internal/text"
)

// Key is a place on the keyboard, named as on a US one.
type Key ebiten.Key

// NoKey is the key of an action that has none.
const NoKey Key = -1

func defaultKeys() (keys [actions]Key) {
	for a, key := range [actions]ebiten.Key{
		HandleUp: ebiten.KeyArrowUp, HandleDown: ebiten.KeyArrowDown, PowerMore: ebiten.KeyZ, PowerLess: ebiten.KeyA,
		Neutral: ebiten.KeyN, Emergency: ebiten.KeyE, ReverserForward: ebiten.KeyF, ReverserBack: ebiten.KeyV,
		MasterKey: ebiten.KeyK, Switch15KS: ebiten.KeyQ, SwitchASOS: ebiten.KeyW, Horn: ebiten.KeyH,
		Deadman: ebiten.KeyD, DoorsOpen: ebiten.KeyO, DoorsClose: ebiten.KeyC, Selector: ebiten.KeyT,
		Supply: ebiten.KeyS, Mode: ebiten.KeyU, Depart: ebiten.KeyG,

		ATSN1: ebiten.Key1, ATSN2: ebiten.Key2, ATCN: ebiten.Key3, ATCPSN: ebiten.Key4, HCRN: ebiten.Key5,
		ATSCOS: ebiten.Key6, ATCCOS: ebiten.Key7, DIRS: ebiten.Key8, Restore: ebiten.Key9, Reset: ebiten.Key0,
		Battery: ebiten.KeyB, Pantograph: ebiten.KeyP, MCB: ebiten.KeyM, ChangeEnds: ebiten.KeyX,
		Bay11: ebiten.KeyMinus, Bay12: ebiten.KeyEqual, Bay13: ebiten.KeyBracketLeft, Bay14: ebiten.KeyBracketRight, Unlock: ebiten.KeyL,

		Pause: ebiten.KeyEscape, Radio: ebiten.KeyR, Point: ebiten.KeySpace, Panel: ebiten.KeyTab, Hint: ebiten.KeyI,
		Rewind: ebiten.KeyBackspace, FastForward: ebiten.KeyJ, Why: ebiten.KeyY, Circuits: ebiten.KeyF2,
		Map: ebiten.KeyF3, LineView: ebiten.KeyF4, Instructor: ebiten.KeyF9, Help: ebiten.KeyF1, FullScreen: ebiten.KeyF11,
		MonitorPage: ebiten.KeyF6, LastPanel: ebiten.KeyArrowLeft, NextPanel: ebiten.KeyArrowRight, TrainView: ebiten.KeyF5,
		WalkAhead: ebiten.KeyComma, WalkBack: ebiten.KeyPeriod, Respond: ebiten.KeyF7,
	} {
		keys[a] = Key(key)
	}
	return keys
}

// Bindable reports whether an action may be given the key. Escape always pauses. Alt and the system key belong to
// the system's shortcuts, and on a Korean keyboard the right Alt and Ctrl switch the input mode.
func (k Key) Bindable() bool {
	switch ebiten.Key(k) {
	case ebiten.KeyEscape, ebiten.KeyAlt, ebiten.KeyAltLeft, ebiten.KeyAltRight, ebiten.KeyMeta, ebiten.KeyMetaLeft,
		ebiten.KeyMetaRight, ebiten.KeyControl, ebiten.KeyControlRight, ebiten.KeyShift, ebiten.KeyPrintScreen:
		return false
	}
	return true
}

func (k Key) String() string { return ebiten.Key(k).String() }

func parseKey(name string) (Key, bool) {
	if name == "" {
		return NoKey, true
	}
	var key ebiten.Key
	err := key.UnmarshalText([]byte(name))
	return Key(key), err == nil && Key(key).Bindable()
}

var keyCaps = strings.NewReplacer(
	"Digit", "", "ArrowUp", "↑", "ArrowDown", "↓", "ArrowLeft", "←", "ArrowRight", "→", "Escape", "Esc",
	"Backspace", "Bksp", "Backquote", "`", "Backslash", `\`, "BracketLeft", "[", "BracketRight", "]", "Comma", ",",
	"Period", ".", "Slash", "/", "Semicolon", ";", "Quote", "'", "Minus", "-", "Equal", "=", "PageUp", "PgUp",
	"PageDown", "PgDn", "Insert", "Ins", "Delete", "Del", "CapsLock", "Caps", "ScrollLock", "ScrLk", "NumLock", "NumLk",
	"ContextMenu", "Menu", "ControlLeft", "Ctrl", "ShiftLeft", "LShift", "ShiftRight", "RShift", "IntlBackslash", "<",
	"NumpadEnter", "NumEnt", "Numpad", "Num", "Add", "+", "Subtract", "-", "Multiply", "*", "Divide", "/", "Decimal", ".",
)

// Label is what the key's cap says, in a few characters. It is empty for NoKey.
func (k Key) Label() string { return keyCaps.Replace(k.String()) }

// Button is a button of a controller: one of the standard layout, or one known only by its number.
type Button int8

// The standard buttons, in Ebitengine's order and under their Xbox names.
const (
	NoButton Button = iota - 1
	ButtonA
	ButtonB
	ButtonX
	ButtonY
	ButtonLB
	ButtonRB
	ButtonLT
	ButtonRT
	ButtonSelect
	ButtonStart
	ButtonLS
	ButtonRS
	ButtonUp
	ButtonDown
	ButtonLeft
	ButtonRight
	ButtonHome
	firstNumbered

	numbered = 32 // as many as Ebitengine reports
)

// Words lists the spellings of the standard buttons.
func (Button) Words() []string {
	return []string{"A", "B", "X", "Y", "LB", "RB", "LT", "RT", "Select", "Start", "LS", "RS", "Up", "Down", "Left", "Right", "Home"}
}

func (b Button) String() string {
	switch {
	case b == NoButton:
		return ""
	case b >= firstNumbered:
		return strconv.Itoa(int(b-firstNumbered) + 1)
	}
	return b.Words()[b]
}

// Label names the button. It is empty for NoButton.
func (b Button) Label() text.Text {
	switch {
	case b >= firstNumbered:
		return text.Of("input.button", b.String())
	case b >= ButtonUp && b <= ButtonRight:
		return text.Of("input.cross", string([]rune("↑↓←→")[b-ButtonUp]))
	}
	return text.Plain(b.String())
}

func parseButton(name string) (Button, bool) {
	for b := NoButton; b < firstNumbered+numbered; b++ {
		if strings.EqualFold(b.String(), name) {
			return b, true
		}
	}
	return NoButton, false
}

func defaultButtons() (buttons [actions]Button) {
	for a := range buttons {
		buttons[a] = NoButton
	}
	for a, b := range map[Action]Button{
		HandleUp: ButtonUp, HandleDown: ButtonDown, PowerMore: ButtonRT, PowerLess: ButtonLT, Neutral: ButtonA,
		Emergency: ButtonB, Switch15KS: ButtonLB, SwitchASOS: ButtonRB, DoorsOpen: ButtonLeft, DoorsClose: ButtonRight,
		Point: ButtonX, Radio: ButtonY, Horn: ButtonLS, Depart: ButtonRS, Hint: ButtonSelect, Pause: ButtonStart,
	} {
		buttons[a] = b
	}
	return buttons
}

// Numbered is the button of the given bit of Pad.Numbered.
func Numbered(bit int) Button { return firstNumbered + Button(bit) }
