// Package once shares one fetch among all who need its result.
package once

import (
	"context"
	"sync"
)

// Value is fetched once for all who ask, in flight or done.
// A failure is kept like a value, so that a hundred reads do not repeat it.
// A cancellation is not: the next in line fetches under its own context.
type Value[T any] struct {
	once sync.Once
	// turn is a lock that a cancelled caller can stop waiting for.
	turn  chan struct{}
	done  bool
	value T
	err   error
}

// Get gives the value, and calls fetch if nobody has yet.
func (s *Value[T]) Get(ctx context.Context, fetch func(context.Context) (T, error)) (T, error) {
	var none T
	s.once.Do(func() { s.turn = make(chan struct{}, 1) })
	select {
	case s.turn <- struct{}{}:
		defer func() { <-s.turn }()
	case <-ctx.Done():
		return none, ctx.Err()
	}
	if !s.done {
		value, err := fetch(ctx)
		if err != nil && ctx.Err() != nil {
			return none, ctx.Err()
		}
		s.value, s.err, s.done = value, err, true
	}
	return s.value, s.err
}

// Map has a Value for each key.
type Map[K comparable, T any] struct {
	mu     sync.Mutex
	values map[K]*Value[T]
}

// Get gives the key's value, and calls fetch if nobody has for that key yet.
func (m *Map[K, T]) Get(ctx context.Context, key K, fetch func(context.Context) (T, error)) (T, error) {
	return m.valueOf(key).Get(ctx, fetch)
}

func (m *Map[K, T]) valueOf(key K) *Value[T] {
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.values == nil {
		m.values = map[K]*Value[T]{}
	}
	if m.values[key] == nil {
		m.values[key] = new(Value[T])
	}
	return m.values[key]
}
