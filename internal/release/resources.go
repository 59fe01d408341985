package main

import (
	"bytes"
	"regexp"
	"strconv"

	"github.com/tc-hib/winres"
	"github.com/tc-hib/winres/version"

	"cabsim/internal/base/emblem"
)

// resourcesObject is linked into every Windows build, so that a plain go build has the icon too.
const resourcesObject = "internal/cli/resources_windows_amd64.syso"

// resources is what Explorer shows of the program: its icon, and the details in its properties.
func resources(release string) (*winres.ResourceSet, error) {
	const english, korean = 0x409, 0x412
	info := version.Info{FileVersion: numbersOf(release), ProductVersion: numbersOf(release)}
	for language, description := range map[uint16]string{english: "cabsim cab simulator", korean: "cabsim 운전 시뮬레이터"} {
		for key, value := range map[string]string{
			version.ProductName: "cabsim", version.InternalName: "cabsim", version.OriginalFilename: "cabsim.exe",
			version.FileDescription: description, version.FileVersion: release, version.ProductVersion: release,
		} {
			if err := info.Set(language, key, value); err != nil {
				return nil, err
			}
		}
	}
	icon, err := winres.NewIconFromImages(emblem.Icons(16, 24, 32, 48, 64, 256))
	if err != nil {
		return nil, err
	}
	set := &winres.ResourceSet{}
	set.SetVersionInfo(info)
	return set, set.SetIcon(winres.ID(1), icon)
}

// numbersOf reads v1.2.3 and whatever follows it as 1.2.3.0. Any other version is all noughts.
func numbersOf(release string) (numbers [4]uint16) {
	found := regexp.MustCompile(`^v?(\d+)\.(\d+)\.(\d+)`).FindStringSubmatch(release)
	for i := 1; i < len(found); i++ {
		n, _ := strconv.ParseUint(found[i], 10, 16) // one too large gives the largest
		numbers[i-1] = uint16(n)
	}
	return numbers
}

// withResources returns a Windows program with a release's resources in place of its own.
func withResources(program []byte, release string) ([]byte, error) {
	set, err := resources(release)
	if err != nil {
		return nil, err
	}
	var patched bytes.Buffer
	err = set.WriteToEXE(&patched, bytes.NewReader(program))
	return patched.Bytes(), err
}
