package main

import (
	"fmt"
	"maps"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	lua "github.com/yuin/gopher-lua"
)

// gopherLua is a program that runs the Lua on its standard input.
func gopherLua() {
	if err := lua.NewState(lua.Options{CallStackSize: 1000, RegistrySize: 20000}).DoFile(""); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

// BenchmarkTwins runs each program of testdata/bench beside the Lua file of its name, and reports
// penta's processor time over that of each Lua that is installed. It also runs the program from a pipe.
func BenchmarkTwins(b *testing.B) {
	paths, _ := filepath.Glob("testdata/bench/*")
	logSums := map[string]float64{}
	counts := map[string]float64{}
	for _, path := range slices.DeleteFunc(paths, func(path string) bool { return filepath.Ext(path) == ".lua" }) {
		b.Run(filepath.Base(path), func(b *testing.B) {
			ratios := map[string][]float64{}
			for b.Loop() {
				for unit, ratio := range timeRatios(b, path) {
					ratios[unit] = append(ratios[unit], ratio)
				}
			}
			b.ReportMetric(0, "ns/op")
			for unit, rounds := range ratios {
				slices.Sort(rounds)
				median := rounds[len(rounds)/2]
				b.ReportMetric(median, unit)
				logSums[unit] += math.Log(median)
				counts[unit]++
			}
		})
	}
	for _, unit := range slices.Sorted(maps.Keys(logSums)) {
		fmt.Printf("geometric mean %s: %.2f\n", unit, math.Exp(logSums[unit]/counts[unit]))
	}
}

// timeRatios runs a program and its twins once, and returns the ratios of their times by the names of the metrics.
func timeRatios(b *testing.B, path string) (ratios map[string]float64) {
	name, language, _ := strings.Cut(path, ".")
	ours, printed := timed(b, exec.Command("penta", path))
	piped, _ := timed(b, withStdin(exec.Command("penta", "--lang", language), read(b, path)))
	ratios = map[string]float64{"piped/file": piped / ours}

	// The other two are Lua 5.1, which has no //. The twins use it only where the division is exact.
	twin := read(b, name+".lua")
	older := strings.ReplaceAll(twin, "//", "/")
	for other, text := range map[string]string{"lua5.4": twin, "luajit": older, "gopher-lua": older} {
		if _, err := exec.LookPath(other); err != nil {
			continue
		}
		theirs, expected := timed(b, withStdin(exec.Command(other, "-"), text))
		if printed != expected {
			b.Fatalf("printed %q, but %s printed %q", printed, other, expected)
		}
		ratios["of-"+other] = ours / theirs
	}
	return ratios
}

func withStdin(cmd *exec.Cmd, input string) *exec.Cmd {
	cmd.Stdin = strings.NewReader(input)
	return cmd
}

func read(b *testing.B, path string) string {
	text, err := os.ReadFile(path)
	if err != nil {
		b.Fatal(err)
	}
	return string(text)
}

// timed runs a command, and returns its processor time and its output.
func timed(b *testing.B, cmd *exec.Cmd) (seconds float64, printed string) {
	output, err := cmd.Output()
	if err != nil {
		b.Fatalf("%v: %v", cmd, err)
	}
	return (cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime()).Seconds(), string(output)
}
