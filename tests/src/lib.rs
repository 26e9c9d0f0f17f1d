//! Support shared by the tests in `tests/`.
