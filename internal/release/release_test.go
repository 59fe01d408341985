package main

import (
	"archive/zip"
	"bytes"
	"flag"
	"io/fs"
	"os"
	"strings"
	"testing"
	"testing/fstest"
)

var update = flag.Bool("update", false, "write "+noticesName+" and "+resourcesObject+" again")

func TestTheNoticesAreCurrent(t *testing.T) {
	want, err := notices(systems...)
	if err == nil && *update {
		err = os.WriteFile("../../"+noticesName, []byte(want), 0o666)
	}
	if err != nil {
		t.Fatal(err)
	}
	if got, _ := os.ReadFile("../../" + noticesName); strings.ReplaceAll(string(got), "\r\n", "\n") != want {
		t.Errorf("%s is out of date: run go test ./internal/release -update", noticesName)
	}
	for _, part := range []string{"Go/LICENSE", "ebiten/v2/NOTICE.md", "BurntSushi/toml/COPYING", "Bigelow & Holmes", "Baekmuk", "SIL OPEN FONT LICENSE"} {
		if !strings.Contains(want, part) {
			t.Errorf("the notices lack %s", part)
		}
	}
	if strings.Contains(want, "go-internal") {
		t.Error("the notices name a module that only the tests use")
	}
}

func TestAZipHoldsThePapersInOneFolder(t *testing.T) {
	files, err := papers(fstest.MapFS{"LICENSE": {Data: []byte("MIT")}, "README.md": {}, "docs/images/cab.png": {}, "go.mod": {}})
	if err != nil || len(files) != 3 {
		t.Fatalf("%v, %v", files, err)
	}
	packed, _ := zipped("cabsim-v1", files)
	archive, err := zip.NewReader(bytes.NewReader(packed), int64(len(packed)))
	if err != nil {
		t.Fatal(err)
	}
	if licence, err := fs.ReadFile(archive, "cabsim-v1/LICENSE"); string(licence) != "MIT" {
		t.Errorf("%q, %v", licence, err)
	}
	if _, err := papers(fstest.MapFS{"docs/a.md": {}}); err == nil {
		t.Error("an archive may be made without the licence")
	}
}
