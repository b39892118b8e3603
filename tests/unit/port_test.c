#include "port/address.h"
#include "unit.h"

static const struct {
    const char *name;
    address_kind kind;
    const char *place;
    size_t tcp_port;
} names[] = {
    {"/dev/usb/lp0", ADDRESS_PATH, "/dev/usb/lp0", 0},
    {"parallel:/dev/lp1", ADDRESS_PATH, "/dev/lp1", 0},
    {"./prn", ADDRESS_PATH, "./prn", 0},
    {"command", ADDRESS_PATH, "command", 0},
    {"PRN", ADDRESS_PRN, "", 0},
    {"prn:", ADDRESS_PRN, "", 0},
    {"Lpt1", ADDRESS_PATH, "/dev/lp0", 0},
    {"LPT3:", ADDRESS_PATH, "/dev/lp2", 0},
    {"com2", ADDRESS_PATH, "/dev/ttyS1", 0},
    {"aux", ADDRESS_PATH, "/dev/ttyS0", 0},
    {"serial:/dev/ttyS0?baud=9600+flow=soft", ADDRESS_SERIAL, "/dev/ttyS0", 0},
    {"serial:///dev/ttyUSB0", ADDRESS_SERIAL, "/dev/ttyUSB0", 0},
    {"socket://laser", ADDRESS_SOCKET, "laser", 9100},
    {"socket://127.0.0.1:9101/", ADDRESS_SOCKET, "127.0.0.1", 9101},
    {"socket://[::1]", ADDRESS_SOCKET, "::1", 9100},
    {"socket://[::1]:65535/?waiteof=false", ADDRESS_SOCKET, "::1", 65535},
};

START_TEST(name_is_understood)
{
    port_address address;
    problem problem = {0};
    ck_assert_msg(address_parse(names[_i].name, &address, &problem), "%s", problem.text);
    ck_assert_int_eq(address.kind, names[_i].kind);
    ck_assert_str_eq(address.place, names[_i].place);
    ck_assert_uint_eq(address.tcp_port, names[_i].tcp_port);
}
END_TEST

START_TEST(line_settings_are_read)
{
    port_address address;
    problem problem = {0};
    ck_assert(address_parse("serial:x?baud=19200+bits=8&parity=odd+stop=2+flow=hard", &address,
                            &problem));
    ck_assert_uint_eq(address.line.speed, B19200);
    ck_assert_int_eq(address.line.parity, PARITY_ODD);
    ck_assert_uint_eq(address.line.stop_bits, 2);
    ck_assert_int_eq(address.line.flow, FLOW_HARD);
}
END_TEST

static const struct {
    const char *name;
    const char *cause;
} bad_names[] = {
    {"", "no usable device"},
    {"serial:?baud=9600", "no usable device"},
    {"socket://:9100", "no usable device"},
    {"socket://laser:0", "not a TCP port"},
    {"socket://laser:65536", "not a TCP port"},
    {"socket://::1", "brackets"},
    {"socket://laser?baud=9600", "waiteof"},
    {"serial:x?baud=9601", "baud=9601"},
    {"serial:x?bits=7", "bits=7"},
    {"serial:x?stop=0", "stop=0"},
    {"serial:x?flow", "flow=none|soft|hard"},
    {"ipp://laser/ipp/print", "pclbar queue add"},
};

START_TEST(bad_name_is_wrong_usage)
{
    port_address address;
    problem problem = {0};
    ck_assert(!address_parse(bad_names[_i].name, &address, &problem));
    ck_assert_int_eq(problem.kind, PROBLEM_USAGE);
    ck_assert_msg(strstr(problem.text, bad_names[_i].cause), "%s", problem.text);
}
END_TEST

UNIT_SUITE(port)
{
    UNIT_ADD_ROWS(name_is_understood, names);
    UNIT_ADD_ROWS(bad_name_is_wrong_usage, bad_names);
    tcase_add_test(tests, line_settings_are_read);
}
