package class

import (
	"maps"
	"slices"

	"cabsim/internal/text"
	"cabsim/internal/training/record"
)

// signature says who vouches for a paper, and what they saw.
func (p *paper) signature() text.Text {
	switch {
	case p.ID == "":
		return text.Text{}
	case p.signing == record.Falsified:
		return p.signing.Text(p.signer)
	}
	return text.Join(" · ", p.signing.Text(p.signer), p.witness.Text())
}

// signatureCounts is silent where nothing is signed.
func (b *markbook) signatureCounts() (lines []text.Text) {
	var counts [record.Falsified + 1]int
	strangers := map[record.Fingerprint]int{}
	for _, p := range b.papers {
		if p.fault == nil || p.signing == record.Falsified {
			counts[p.signing]++
		}
		if p.fault == nil && p.signing == record.ByOther {
			strangers[p.signer]++
		}
	}
	if counts[record.ByDesk]+counts[record.ByOther]+counts[record.Falsified] > 0 {
		lines = append(lines, text.Of("signature.counts", counts[record.ByDesk], counts[record.HandedIn], counts[record.ByOther], counts[record.Falsified]))
	}
	for _, signer := range slices.Sorted(maps.Keys(strangers))[:min(len(strangers), mostTold)] {
		lines = append(lines, text.Of("signature.stranger", string(signer), strangers[signer]))
	}
	return lines
}

// Line is one record as --json prints it.
type Line struct {
	File      string             `json:"file"`
	Trainee   string             `json:"trainee"` // the student number
	Name      string             `json:"name"`
	Lesson    string             `json:"lesson"`
	Score     float64            `json:"score"`
	Passed    bool               `json:"passed"`
	Verified  bool               `json:"verified"`
	Signature string             `json:"signature"`
	Key       record.Fingerprint `json:"key,omitzero"`
	Desk      record.Witness     `json:"desk,omitzero"`
	Doubts    []string           `json:"doubts"`
	Taken     bool               `json:"taken,omitzero"` // it gives the trainee's mark
}

// LineOf is the line of a record that has been checked.
func LineOf(file string, r *record.Record, found record.Finding, signing record.Signing) Line {
	p := paper{Summary: r.Summary, file: file, doubts: found.Doubts, signing: signing, signer: r.Signer(), witness: r.Witness()}
	return p.line(found.Holds, false)
}

// Lines has one for each record, the oldest first.
func (r *Results) Lines(options Options) (lines []Line) {
	book, taken := r.markbook(options), map[*paper]bool{}
	for _, e := range book.entries {
		taken[e.taken] = true
	}
	for i := range book.papers {
		p := &book.papers[i]
		lines = append(lines, p.line(p.fault == nil && !p.doubts.Has(record.Unverified), taken[p]))
	}
	return lines
}

func (p *paper) line(verified, taken bool) Line {
	return Line{
		File: p.file, Trainee: p.Trainee.Number, Name: p.Trainee.Name, Lesson: p.Lesson, Score: p.Score, Passed: p.Passed,
		Verified: verified, Signature: p.signing.String(), Key: p.signer, Desk: p.witness, Doubts: p.doubts.Words(), Taken: taken,
	}
}
