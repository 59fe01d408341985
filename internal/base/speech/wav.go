package speech

import (
	"bytes"
	"encoding/binary"
	"errors"

	"cabsim/assets/sounds"
	"cabsim/internal/base/textfile"
)

const mostBytes = 16 << 20

var errNotSpeech = errors.New("not a WAV file of one 16-bit channel")

// wavFormat is the start of a "fmt " chunk.
type wavFormat struct {
	Coding, Channels  uint16
	Rate, BytesPerS   uint32
	BytesPerAll, Bits uint16
}

func (f wavFormat) usable() bool {
	const pcm, extensible = 1, 0xfffe
	return (f.Coding == pcm || f.Coding == extensible) && f.Channels == 1 && f.Bits == 16 && f.Rate >= 8000 && f.Rate <= 48000
}

func readWAV(path string) (sounds.Speech, error) {
	data, err := textfile.Bytes(path, mostBytes)
	if err != nil {
		return sounds.Speech{}, err
	}
	return parseWAV(data)
}

func parseWAV(data []byte) (sounds.Speech, error) {
	const fileHead, chunkHead = 12, 8
	if len(data) < fileHead || !bytes.HasPrefix(data, []byte("RIFF")) {
		return sounds.Speech{}, errNotSpeech
	}
	var format wavFormat
	for data = data[fileHead:]; len(data) >= chunkHead; {
		name, rest := string(data[:4]), data[chunkHead:]
		size := int(min(binary.LittleEndian.Uint32(data[4:]), uint32(len(rest)))) // a stream's writer claims too much
		if name == "fmt " {
			_, _ = binary.Decode(rest[:size], binary.LittleEndian, &format) // a short one stays unusable
		}
		if name == "data" && format.usable() && size >= 2 {
			spoken := sounds.Speech{Rate: int(format.Rate), Samples: make([]int16, size/2)}
			_, err := binary.Decode(rest, binary.LittleEndian, spoken.Samples)
			return spoken, err
		}
		data = rest[min(len(rest), size+size%2):]
	}
	return sounds.Speech{}, errNotSpeech
}
