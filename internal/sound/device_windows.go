package sound

import (
	"errors"

	"golang.org/x/sys/windows"
)

// findDevice is needed because, with no device, oto plays to nowhere.
func findDevice() error {
	countDevices := windows.NewLazySystemDLL("winmm.dll").NewProc("waveOutGetNumDevs")
	if err := countDevices.Find(); err != nil {
		return err
	}
	if count, _, _ := countDevices.Call(); uint32(count) == 0 {
		return errors.New("no loudspeaker or headphones are connected")
	}
	return nil
}
