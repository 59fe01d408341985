package input

import (
	"testing"

	"github.com/hajimehoshi/ebiten/v2"
)

func TestEbitengineAcceptsTheZuikiLayout(t *testing.T) {
	if _, err := ebiten.UpdateStandardGamepadLayoutMappings("03000000dd3300000300000000000000" + zuikiLayout); err != nil {
		t.Error(err)
	}
}

func TestButtonsAreInEbitenginesOrder(t *testing.T) {
	for b, want := range map[Button]ebiten.StandardGamepadButton{
		ButtonA: ebiten.StandardGamepadButtonRightBottom, ButtonB: ebiten.StandardGamepadButtonRightRight,
		ButtonY: ebiten.StandardGamepadButtonRightTop, ButtonLB: ebiten.StandardGamepadButtonFrontTopLeft,
		ButtonRT: ebiten.StandardGamepadButtonFrontBottomRight, ButtonStart: ebiten.StandardGamepadButtonCenterRight,
		ButtonLS: ebiten.StandardGamepadButtonLeftStick, ButtonUp: ebiten.StandardGamepadButtonLeftTop,
		ButtonDown: ebiten.StandardGamepadButtonLeftBottom, ButtonLeft: ebiten.StandardGamepadButtonLeftLeft,
		ButtonHome: ebiten.StandardGamepadButtonMax,
	} {
		if int(b) != int(want) {
			t.Errorf("%s is %d, want %d", b, b, want)
		}
	}
}
