// Package proof holds only tests. They try the mark from outside, as a trainee would:
//
//   - wilful drives, none of which may pass once an oracle has seen it do something dangerous;
//   - each model answer with one act left out or two swapped, which may keep 100 only for a stated reason;
//   - a careful driver with a person's reactions and habits, who must pass every lesson.
//
// A plain go test runs a quick share. docs/marking.md has the commands for the whole.
//
// To try another train or procedure, add a scene to testdata/scenes.txtar. Its controls come from the vocabulary of
// commands, and lessons from the course, by themselves.
package proof
