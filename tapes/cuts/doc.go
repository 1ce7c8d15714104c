// Package cuts is the Sol-20's cassette modem, the Computer Users Tape System.
//
// [Modulate] turns bytes into sound and [Demodulate] turns sound into bytes.
// Both work on beep streamers, and neither knows what the bytes mean.
//
// On its way to bytes, sound passes through these stages, one to a file:
//
//	input     cuts it into blocks at about 10 kHz, without hum
//	fast      finds 1200 baud bits, by choosing among receivers
//	slow      finds 300 baud bits, by comparing the two tones
//	framer    finds where bytes start among the bits of one speed
//	squelch   holds back bytes until they prove to be a recording
//	queue     merges the two speeds
package cuts
