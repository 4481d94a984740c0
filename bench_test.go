package main

import (
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	lua "github.com/yuin/gopher-lua"
)

func gopherLua() {
	if err := lua.NewState().DoFile(os.Args[1]); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

// BenchmarkTwins runs each program of testdata/bench beside its Lua twin, and
// reports penta's processor time over that of each Lua that is installed. A
// program is twinned with the Lua file whose name it starts with, and is also run from a pipe.
func BenchmarkTwins(b *testing.B) {
	paths, _ := filepath.Glob("testdata/bench/*")
	logSums, counts := map[string]float64{}, map[string]float64{}
	for _, path := range paths {
		name, language, _ := strings.Cut(filepath.Base(path), ".")
		if language == "lua" {
			continue
		}
		twin := filepath.Join("testdata/bench", strings.Split(name, "-")[0]+".lua")
		b.Run(filepath.Base(path), func(b *testing.B) {
			ratios := map[string][]float64{}
			for b.Loop() {
				ours, printed := timed(b, exec.Command("penta", path))
				piped := exec.Command("penta", "--lang", language)
				text, _ := os.ReadFile(path)
				piped.Stdin = strings.NewReader(string(text))
				typed, _ := timed(b, piped)
				ratios["piped/file"] = append(ratios["piped/file"], typed/ours)
				for _, other := range []string{"lua5.4", "luajit", "gopher-lua"} {
					if _, err := exec.LookPath(other); err != nil {
						continue
					}
					theirs, expected := timed(b, exec.Command(other, twin))
					if printed != expected {
						b.Fatalf("printed %q, but %s printed %q", printed, other, expected)
					}
					ratios["of-"+other] = append(ratios["of-"+other], ours/theirs)
				}
			}
			b.ReportMetric(0, "ns/op")
			for unit, rounds := range ratios {
				slices.Sort(rounds)
				b.ReportMetric(rounds[len(rounds)/2], unit)
				logSums[unit] += math.Log(rounds[len(rounds)/2])
				counts[unit]++
			}
		})
	}
	for unit, sum := range logSums {
		fmt.Printf("geometric mean %s: %.2f\n", unit, math.Exp(sum/counts[unit]))
	}
}

func timed(b *testing.B, cmd *exec.Cmd) (seconds float64, printed string) {
	output, err := cmd.Output()
	if err != nil {
		b.Fatalf("%v: %v", cmd, err)
	}
	return (cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime()).Seconds(), string(output)
}
