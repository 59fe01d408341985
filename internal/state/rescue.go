package state

// Rescue is how far a rescue has got, on a train whose own equipment joins it to another.
type Rescue struct {
	Rescuer  Rescuer
	RescuerM float64 // how far behind it is, once it is on the line
	Joined   bool    // the two trains' air and brakes act as one
	Tested   bool    // the brakes have been tested since
}

// Rescuer is what the train that comes for a failed one is doing.
type Rescuer uint8

// The stages, in order.
const (
	NoRescuer Rescuer = iota
	RescuerCalled
	RescuerComing
	RescuerStopped // at 50 m
	RescuerClosing
	RescuerWaiting // at 3 m, for the coupler to be made ready
	RescuerTouching
	RescuerCoupled
)

// Words lists the spellings.
func (Rescuer) Words() []string {
	return []string{"none", "called", "coming", "stopped", "closing", "waiting", "touching", "coupled"}
}
func (r Rescuer) String() string { return r.Words()[r] }
