# `make check` runs the unit tests. scripts/test also runs the pytest files of this folder.
check_PROGRAMS += unit-tests
TESTS += unit-tests
unit_tests_LDADD = $(LDADD) $(CHECK_LIBS)
unit_tests_SOURCES = tests/unit/main.c tests/unit/unit.h
unit_tests_SOURCES += tests/unit/port_test.c
