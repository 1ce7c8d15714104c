// Package cuts is the Sol-20's cassette modem, the Computer Users Tape System.
//
// [Modulate] turns bytes into sound and [Demodulate] turns sound into bytes.
// Both work on beep streamers, and neither knows what the bytes mean.
package cuts
