//go:build ebitenginevmguest

package audio

// vmGuest is set in a build that exp/vmhost drives.
const vmGuest = true
