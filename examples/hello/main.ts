// A sentinel, wrapped and found again.

import { errors, fmt } from "errorf";

const ErrNotFound = errors.New("not found");

const err = fmt.Errorf("findUser(%d) in %q: %w", 99, "eu", ErrNotFound);
fmt.Println(err, errors.Is(err, ErrNotFound));
