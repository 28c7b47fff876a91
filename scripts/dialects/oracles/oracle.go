// Answers questions about Go's regexp, one a line. ../oracle.ts is its client, and describes them.
package main

import (
	"bufio"
	"encoding/hex"
	"encoding/json"
	"os"
	"regexp"
	"regexp/syntax"
	"runtime"
	"sort"
	"strings"
	"unicode"
	"unicode/utf16"
)

func decode(text string) string {
	bytes, _ := hex.DecodeString(text)
	units := make([]uint16, len(bytes)/2)
	for i := range units {
		units[i] = uint16(bytes[2*i])<<8 | uint16(bytes[2*i+1])
	}
	return string(utf16.Decode(units))
}

// The source must be a class, and stays one beside a property that no character of text has.
func bounds(source string) []rune {
	class, _ := syntax.Parse(source+`|\p{Cs}`, syntax.Perl)
	for i := 1; i < len(class.Rune); i += 2 {
		class.Rune[i]++
	}
	return class.Rune
}

func propertyNames() (names []string) {
	for _, tables := range []map[string]*unicode.RangeTable{unicode.Categories, unicode.Scripts} {
		for name := range tables {
			names = append(names, name)
		}
	}
	sort.Strings(names)
	return
}

func answer(fields []string) any {
	switch fields[0] {
	case "version":
		return strings.TrimPrefix(runtime.Version(), "go")
	case "facts":
		return propertyNames()
	}
	source := decode(fields[2])
	pattern, err := regexp.Compile(source)
	if err != nil {
		return nil
	}
	if fields[0] == "set" {
		return bounds(source)
	}
	whole, err := regexp.Compile(`\A(?:` + source + `)\z`)
	if err != nil {
		whole = regexp.MustCompile(`\A(?:` + source + `\E)\z`)
	}
	results := []any{}
	for _, text := range fields[3:] {
		input := decode(text)
		found := append([][]int{}, pattern.FindAllStringSubmatchIndex(input, -1)...)
		results = append(results, []any{whole.MatchString(input), found})
	}
	return results
}

func main() {
	lines := bufio.NewScanner(os.Stdin)
	lines.Buffer(nil, 1<<28)
	for lines.Scan() {
		json.NewEncoder(os.Stdout).Encode(answer(strings.Split(lines.Text(), "\t")))
	}
}
