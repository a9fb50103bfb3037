// Package cells reduces what a reports.Table may hold to the few types that its writers handle.
package cells

import (
	"encoding/hex"
	"fmt"
	"math"
	"reflect"
	"time"
)

// Plain returns a cell as nil, string, bool, int64, float64 or []string.
func Plain(cell any) any {
	switch c := cell.(type) {
	case nil, string, bool, int64, float64, []string:
		return cell
	case int:
		return int64(c)
	case []byte:
		return hex.EncodeToString(c)
	case time.Time:
		if c.IsZero() {
			return nil
		}
		return c.Format(time.RFC3339)
	}
	v := reflect.ValueOf(cell)
	if v.Kind() == reflect.Pointer {
		if v.IsNil() {
			return nil
		}
		return Plain(v.Elem().Interface())
	}
	if s, ok := cell.(fmt.Stringer); ok {
		if text := s.String(); text != "" {
			return text
		}
		return nil
	}
	switch {
	case v.CanInt():
		return v.Int()
	case v.CanUint() && v.Uint() <= math.MaxInt64:
		return int64(v.Uint())
	case v.CanFloat():
		return v.Float()
	}
	return fmt.Sprint(cell)
}
