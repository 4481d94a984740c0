package interp_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"os"

	"penta/interp"
	"penta/syntax"
	"penta/syntax/diag"
)

func Example() {
	ctx := context.Background()
	session := interp.NewSession(interp.Options{Stdout: os.Stdout})
	session.Eval(ctx, "int twice(int n) { return 2 * n }")
	session.Eval(ctx, "int x = 21")

	// A failed entry changes nothing.
	failed := session.Eval(ctx, "x = 0; print(1 / x)")
	printer := diag.Printer{Current: failed.Source}
	printer.Print(os.Stdout, failed.Diagnostics...)

	session.Language = syntax.Polang
	value := session.Eval(ctx, "twice(x).").Value
	fmt.Println(value.Int(), value.Type())
	// Output:
	// Error: Exception thrown at 1:16 - Division by zero
	// > 1 | x = 0; print(1 / x)
	//     |                ^
	// 42 numer
}

func ExampleSession_Define() {
	ctx := context.Background()
	session := interp.NewSession(interp.Options{Stdout: os.Stdout})
	session.Define("float hypot(float a, float b)", func(_ context.Context, args []interp.Value) (interp.Value, error) {
		if args[0].Float() < 0 || args[1].Float() < 0 {
			return interp.Value{}, errors.New("a side cannot be negative")
		}
		return interp.Float(math.Hypot(args[0].Float(), args[1].Float())), nil
	})
	for _, entry := range []interp.Entry{
		{Language: syntax.Penta, Text: `print(hypot(3, 4))`},
		{Language: syntax.Tkom, Text: `(("3", 4) -> hypot + "\n") -> stdout;`},
		{Language: syntax.Stud, Text: `println(hypot(3, 4));`},
		{Language: syntax.Tpj, Text: `printINT(hypot(3, 4));`},
		{Language: syntax.Aspecto, Text: `print(hypot(3, 4));`},
		{Language: syntax.Polang, Text: `wypisz(hypot(1,5 i 2,0)).`},
		{Language: syntax.Penta, Text: `hypot(-3, 4)`},
	} {
		if err := session.Enter(ctx, entry).Err(); err != nil {
			fmt.Println(err)
		}
	}
	// Output:
	// 5.0
	// 5.000000
	// 5
	// 5
	// 5.0
	// 2,5
	// a side cannot be negative
}
