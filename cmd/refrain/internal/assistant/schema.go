package assistant

import (
	"encoding/json"
	"slices"
	"strconv"

	"github.com/google/jsonschema-go/jsonschema"
)

// schemaOf describes T with one type for each value, since some clients refuse a list of types.
func schemaOf[T any]() *jsonschema.Schema {
	schema, err := jsonschema.For[T](nil)
	if err != nil {
		panic(err) // T is one of this package's structs
	}
	forbidNull(schema)
	return schema
}

func forbidNull(schema *jsonschema.Schema) {
	if schema == nil {
		return
	}
	if types := slices.DeleteFunc(schema.Types, func(name string) bool { return name == "null" }); len(types) == 1 {
		schema.Type, schema.Types = types[0], nil
	}
	forbidNull(schema.Items)
	for _, property := range schema.Properties {
		forbidNull(property)
	}
}

func inputSchema[T any]() *jsonschema.Schema {
	schema := schemaOf[T]()
	limit := schema.Properties["limit"]
	limit.Minimum, limit.Default = new(0.0), json.RawMessage(strconv.Itoa(defaultLimit))
	return schema
}
