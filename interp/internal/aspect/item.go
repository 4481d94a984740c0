package aspect

import (
	"penta/interp/internal/lib"
	"penta/interp/internal/types"
	"penta/interp/internal/value"
)

// An Argument is a value as the caller wrote it, before any conversion.
type Argument struct {
	Name  string // of the variable that was passed, if it was one
	Type  *types.Type
	Value value.Value
}

// An Item is one argument, or the result, in a record.
type Item struct {
	Argument
	declared *types.Type // of the parameter or result
	label    *string     // what .type shows, if that was assigned
	assigned bool        // the value was assigned, and so replaces the call's
	epoch    uint32
}

// The operations on items.
var (
	Name         = &lib.Func{Do: itemName}      // (item)
	Type         = &lib.Func{Do: itemType}      // (item)
	Value        = &lib.Func{Do: boxedValue}    // (item); gives an `any`
	DeclaredKind = &lib.Func{Do: declaredKind}  // (item); gives the kind that a new value must convert to
	WasAssigned  = &lib.Func{Do: wasAssigned}   // (item)
	Assigned     = &lib.Func{Do: assignedValue} // (item); gives the value unboxed
	SetName      = &lib.Func{Do: setName}       // (item, string)
	SetType      = &lib.Func{Do: setType}       // (item, string)
	SetValue     = &lib.Func{Do: setValue}      // (item, value of the declared type)
)

func itemArg(c *lib.Call) *Item { return value.As[Item](c.Args[0]) }

// itemToChange is itemArg, with the item journaled.
func itemToChange(c *lib.Call) *Item {
	item := itemArg(c)
	saveOnce(c.Heap, item, &item.epoch)
	return item
}

func itemName(c *lib.Call) value.Value { return value.Str(itemArg(c).Name) }

func itemType(c *lib.Call) value.Value {
	item := itemArg(c)
	if item.label != nil {
		return value.Str(*item.label)
	}
	return value.Str(c.Style.Spelling.Of(item.Type))
}

func boxedValue(c *lib.Call) value.Value {
	item := itemArg(c)
	return value.Boxed(item.Value, item.Type)
}

func declaredKind(c *lib.Call) value.Value { return value.Int(int64(itemArg(c).declared.Kind)) }

func wasAssigned(c *lib.Call) value.Value { return value.Bool(itemArg(c).assigned) }

func assignedValue(c *lib.Call) value.Value { return itemArg(c).Value }

func setName(c *lib.Call) value.Value {
	itemToChange(c).Name = c.Args[1].Str()
	return value.Value{}
}

func setType(c *lib.Call) value.Value {
	itemToChange(c).label = new(c.Args[1].Str())
	return value.Value{}
}

func setValue(c *lib.Call) value.Value {
	item := itemToChange(c)
	item.Value = value.Storable(c.Args[1], item.declared)
	item.Type = item.declared
	item.label = nil
	item.assigned = true
	return value.Value{}
}
