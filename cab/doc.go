// Package cab is the driver's cab: handles, switches, breakers and doors, and the wiring that joins the
// protection systems to the brake and the motors.
//
// No system brakes by itself. Each only demands a brake, and the strongest demand acts. The emergency brake is a
// loop through the whole train that holds the brake off while current flows: any cause opens it, and it closes
// again only when no cause remains and the handle is at B7.
package cab
