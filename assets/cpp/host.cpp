// Serves a user's C++ functions to src/subjects/cpp. It is compiled at each build, so it keeps to
// C's headers, which are quick.
//
// A request is a line of words: ID MAX_ENTRIES COUNT, and for each call SEED INDEX ARGUMENTS ;. A list
// is its length and its entries, a struct is { and its fields, and text is x and its bytes in
// hexadecimal. A reply is a line of JSON on descriptor 4, where nothing printed can pass for one.
#include "host.hpp"

#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include <exception>

#ifndef _WIN32
#include <sys/resource.h>
#endif

namespace {

const int REPLY_DESCRIPTOR = 4;

struct Buffer {
  char* text;
  size_t size, room;

  void add(char letter) {
    if (size + 2 > room && !(text = static_cast<char*>(realloc(text, room = 2 * room + 4096)))) abort();
    text[size++] = letter;
    text[size] = '\0';
  }
};

Buffer request, reply;
char* cursor;

// A function may keep a pointer to its text while it runs.
char texts[1 << 16];
size_t texts_used;

bool read_request(FILE* requests) {
  request.size = 0;
  for (int letter; (letter = getc(requests)) != EOF;) {
    request.add(static_cast<char>(letter));
    cursor = request.text;
    if (letter == '\n') return true;
  }
  return false;
}

}  // namespace

namespace smilecheck_host {

unsigned long max_entries;
unsigned seed = 1, turn;
long engines;

bool skips() {
  const bool is_gap = cursor[1] == '_';
  cursor += 2 * is_gap;
  return is_gap;
}

double next_number() { return strtod(cursor, &cursor); }

const char* next_text() {
  const char* start = texts + texts_used;
  for (cursor += 2; *cursor > ' '; cursor += 2) {
    const char digits[] = {cursor[0], cursor[1], '\0'};
    if (texts_used + 2 >= sizeof texts) throw "the text for its arguments is too long";
    texts[texts_used++] = static_cast<char>(strtol(digits, nullptr, 16));
  }
  texts[texts_used++] = '\0';
  return start;
}

void put(const char* json) {
  while (*json) reply.add(*json++);
}

void put_number(double value) {
  char digits[32];
  snprintf(digits, sizeof digits, "%.17g", value);
  // The function may have chosen a locale.
  if (char* comma = strchr(digits, ',')) *comma = '.';
  put(digits);
}

void put_text(const char* text) {
  reply.add('"');
  for (; *text; ++text) {
    if (*text == '"' || *text == '\\') reply.add('\\');
    reply.add(static_cast<unsigned char>(*text) < ' ' ? ' ' : *text);
  }
  reply.add('"');
}

static void call_once(size_t start, char* words) {
  reply.size = start;
  cursor = words;
  texts_used = 0;
  setlocale(LC_NUMERIC, "C");
  seed = static_cast<unsigned>(next_number());
  ++turn;
  srand(seed);
#ifndef _WIN32
  srandom(seed);
  srand48(seed);
#endif
  const auto refuse = [start](const char* cause) {
    char reason[400];
    snprintf(reason, sizeof reason, "it threw: %s", cause);
    reply.size = start;
    put("{\"reason\":"), put_text(reason);
  };
  try {
    put("{\"value\":");
    smilecheck_call(static_cast<int>(next_number()));
  } catch (const std::exception& error) {
    refuse(error.what());
  } catch (const char* text) {
    refuse(text);
  } catch (...) {
    refuse("something that is no std::exception");
  }
  put("}");
}

static void answer() {
  char* const words = cursor;
  const size_t start = reply.size;
  const long before = engines;
  call_once(start, words);
  // A static engine is made in the first call, too late to be seeded as it will be in all others.
  if (engines > before) call_once(start, words);
  cursor = strpbrk(cursor, ";\n") + 1;
}

}  // namespace smilecheck_host

#ifdef SMILECHECK_SEEDS_CLOCK
// Code that seeds from the clock gets one that starts at the option's seed, and that moves on by a
// millisecond each time that it is read.
extern "C" int clock_gettime(clockid_t, timespec* now) {
  static unsigned last_turn;
  static long long reads;
  if (last_turn != smilecheck_host::turn) last_turn = smilecheck_host::turn, reads = 0;
  const long long milliseconds = __atomic_fetch_add(&reads, 1, __ATOMIC_RELAXED);
  now->tv_sec = smilecheck_host::seed + milliseconds / 1000;
  now->tv_nsec = milliseconds % 1000 * 1000000 + smilecheck_host::seed % 1000000;
  return 0;
}

extern "C" time_t time(time_t* copy) {
  timespec now;
  clock_gettime(CLOCK_REALTIME, &now);
  return copy ? *copy = now.tv_sec : now.tv_sec;
}
#endif

int main() {
  using namespace smilecheck_host;
  FILE* const requests = fdopen(dup(0), "r");
  FILE* const replies = fdopen(REPLY_DESCRIPTOR, "w");
#ifndef _WIN32
  // A prompt must not read our requests, nor a crash leave a core file in the user's folder.
  const rlimit none = {0, 0};
  setrlimit(RLIMIT_CORE, &none);
  if (!freopen("/dev/null", "r", stdin)) return 1;
#endif
  setvbuf(stdout, nullptr, _IOLBF, BUFSIZ);
  while (requests && replies && read_request(requests)) {
    reply.size = 0;
    put("{\"id\":"), put_number(next_number()), put(",\"results\":[");
    max_entries = static_cast<unsigned long>(next_number());
    for (int left = static_cast<int>(next_number()); left > 0; --left) {
      answer();
      put(left > 1 ? "," : "");
    }
    put("]}\n");
    fputs(reply.text, replies);
    fflush(replies);
  }
}
