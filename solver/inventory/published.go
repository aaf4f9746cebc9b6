package inventory

// published lists the thesis's methods by name.
var published = map[string]method{}
