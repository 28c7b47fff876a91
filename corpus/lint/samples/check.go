package check

import "regexp"

// A price in a café.
const currency = `(?:€|EUR|€)`

var price = regexp.MustCompile(`^\d+ ` + currency + "$")
var drink = regexp.MustCompile("^café$ au lait")
