#include "daemon/access.h"

#include <arpa/inet.h>
#include <stdio.h>
#include <sys/random.h>
#include <unistd.h>

static bool make_secret(char out[ACCESS_SECRET_BYTES], problem *problem)
{
    uint8_t bytes[ACCESS_SECRET_BYTES / 2];
    if (getrandom(bytes, sizeof bytes, 0) != (ssize_t)sizeof bytes)
        return problem_set(problem, PROBLEM_SYSTEM, "the system gives no random bytes: %m");
    return cupsHashString(bytes, sizeof bytes, out, ACCESS_SECRET_BYTES) != NULL;
}

bool access_open(access_rules *out, const setup *setup, const folder *state, bool beyond_loopback,
                 problem *problem)
{
    const bool has_password = folder_has(state, ACCESS_PASSWORD_FILE);
    *out = (access_rules){setup, state, .needs_password = has_password || beyond_loopback};
    if (beyond_loopback && !has_password) {
        char line[ACCESS_SECRET_BYTES];
        if (!make_secret(line, problem))
            return false;
        line[sizeof line - 1] = '\n';
        if (!folder_write(state, ACCESS_PASSWORD_FILE, (span){line, sizeof line}, problem))
            return false;
    }
    return make_secret(out->token, problem);
}

static bool is_address(int family, span text)
{
    char copy[INET6_ADDRSTRLEN];
    struct in6_addr parsed;
    return snprintf(copy, sizeof copy, "%.*s", (int)text.length, text.bytes) < (int)sizeof copy &&
           inet_pton(family, copy, &parsed) == 1;
}

static bool is_listed(const name_list *names, span host)
{
    for (size_t i = 0; i < names->count; i++)
        if (span_is(host, names->items[i]))
            return true;
    return false;
}

static bool is_own_name(span host)
{
    char name[HOST_NAME_MAX + sizeof ".local"] = {0};
    if (gethostname(name, HOST_NAME_MAX) != 0)
        return false;
    if (span_is(host, name))
        return true;
    char *dot = name + strcspn(name, ".");
    *dot = '\0';
    if (span_is(host, name))
        return true;
    memcpy(dot, ".local", sizeof ".local");
    return span_is(host, name);
}

bool access_allows_host(const access_rules *self, const char *host_field, const char *announced)
{
    size_t port = 0;
    span rest = span_of(host_field);
    if (host_field[0] == '[') {
        span inside = span_from(span_split(&rest, ']'), 1);
        const span after = span_split(&rest, ':');
        /* libcups adds the interface of a link-local address, which goes into no page. */
        const span address = span_split(&inside, '%');
        return after.length == 0 && is_address(AF_INET6, address) &&
               (rest.length == 0 || span_to_count(rest, UINT16_MAX, &port));
    }
    span host = span_split(&rest, ':');
    if (host.length > 0 && host.bytes[host.length - 1] == '.')
        host.length--;
    return (rest.length == 0 || span_to_count(rest, UINT16_MAX, &port)) &&
           (is_address(AF_INET, host) || span_is(host, "localhost") || is_own_name(host) ||
            span_is(host, announced) || is_listed(&self->setup->addresses, host) ||
            is_listed(&self->setup->host_names, host));
}

/* Takes the same time wherever the two differ. */
static bool is_secret(span secret, span given)
{
    int difference = secret.length != given.length || secret.length == 0;
    for (size_t i = 0; i < secret.length && i < given.length; i++)
        difference |= secret.bytes[i] ^ given.bytes[i];
    return difference == 0;
}

bool access_allows_token(const access_rules *self, const char *token)
{
    return is_secret(span_of(self->token), span_of(token));
}

bool access_allows_settings(const access_rules *self, const char *authorization)
{
    static const char scheme[] = "Basic ";
    if (!self->needs_password)
        return true;
    if (!span_starts_with(span_of(authorization), scheme))
        return false;
    char decoded[HTTP_MAX_VALUE] = {0};
    int length = sizeof decoded;
    (void)httpDecode64_2(decoded, &length, authorization + strlen(scheme));
    span given = span_of(decoded);
    (void)span_split(&given, ':');
    buffer password = {0};
    problem problem;
    const bool ok = folder_read(self->state, ACCESS_PASSWORD_FILE, &password, &problem) &&
                    is_secret(span_trim(buffer_span(&password)), given);
    buffer_free(&password);
    return ok;
}
