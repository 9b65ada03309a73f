package assistant

import (
	"context"
	"encoding/json"
	"maps"
	"slices"
	"strconv"

	"github.com/google/jsonschema-go/jsonschema"
	"github.com/modelcontextprotocol/go-sdk/mcp"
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

// dropNullArguments takes null for an argument that was left out, which is how some models leave one out.
func dropNullArguments(next mcp.MethodHandler) mcp.MethodHandler {
	return func(ctx context.Context, method string, request mcp.Request) (mcp.Result, error) {
		var arguments map[string]json.RawMessage
		call, ok := request.(*mcp.CallToolRequest)
		if ok && call.Params != nil && json.Unmarshal(call.Params.Arguments, &arguments) == nil {
			given := len(arguments)
			maps.DeleteFunc(arguments, func(_ string, value json.RawMessage) bool { return string(value) == "null" })
			if len(arguments) < given {
				call.Params.Arguments, _ = json.Marshal(arguments) // each value was valid JSON
			}
		}
		return next(ctx, method, request)
	}
}
