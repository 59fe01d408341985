package main

import (
	"bytes"
	"os"
	"runtime"
	"testing"

	"github.com/tc-hib/winres"
)

func TestThePlainBuildsResourcesAreCurrent(t *testing.T) {
	if runtime.GOARCH != "amd64" {
		t.Skip("another processor may round the icon's edges differently")
	}
	var want bytes.Buffer
	set, err := resources("(devel)")
	if err == nil {
		err = set.WriteObject(&want, winres.ArchAMD64)
	}
	if err == nil && *update {
		err = os.WriteFile("../../"+resourcesObject, want.Bytes(), 0o666)
	}
	if err != nil {
		t.Fatal(err)
	}
	if got, _ := os.ReadFile("../../" + resourcesObject); !bytes.Equal(got, want.Bytes()) {
		t.Errorf("%s is out of date: run go test ./internal/release -update", resourcesObject)
	}
}

func TestAVersionsNumbers(t *testing.T) {
	for release, want := range map[string][4]uint16{"v2.10.3": {2, 10, 3}, "1.0.4-7-gabc": {1, 0, 4}, "6e185c4": {}} {
		if got := numbersOf(release); got != want {
			t.Errorf("%s gave %v", release, got)
		}
	}
}
