// Passes values between host.cpp and a user's function; src/subjects/cpp/glue.ts writes the calls.
// It includes nothing, since a name from a standard header could clash with one of the user's. So
// types are known by what they can do.
#pragma once

void smilecheck_call(int index);

namespace smilecheck_host {

// Takes the next word if it leaves an argument at its default.
bool skips();
double next_number();
const char* next_text();
void put(const char* json);
void put_number(double value);
void put_text(const char* text);
extern unsigned long max_entries;

// Changes with each option.
extern unsigned seed, turn;
// The random engines that are alive.
extern long engines;

template <class T> struct Strip { typedef T type; };
template <class T> struct Strip<const T> : Strip<T> {};
template <class T> struct Strip<T&> : Strip<T> {};
template <class T> struct Strip<T&&> : Strip<T> {};
template <class T> using Bare = typename Strip<T>::type;
template <class T> using Passed = T&&;

// Has each_field for each struct of the user's.
template <class T> struct Struct {};

// Of the overloads that compile, the one of the highest rank is chosen.
template <int N> struct Rank : Rank<N - 1> {};
template <> struct Rank<0> {};

template <class T> void read(T& value);

struct FieldReader {
  template <class T> void operator()(const char*, T& field) { smilecheck_host::read(field); }
};

template <class T> auto resize(T& list, unsigned long size, Rank<1>) -> decltype(list.resize(size)) {
  return list.resize(size);
}
template <class T> void resize(T& list, unsigned long size, Rank<0>) {
  if (size != static_cast<unsigned long>(list.size())) throw "an array has another length than its argument";
}

template <class T> auto fill(T& record, Rank<6>) -> decltype(Struct<T>::each_field(record, FieldReader())) {
  next_text();
  Struct<T>::each_field(record, FieldReader());
}
inline void fill(const char*& text, Rank<6>) { text = next_text(); }
inline void fill(char*& text, Rank<6>) { text = const_cast<char*>(next_text()); }
template <class T> auto fill(T& text, Rank<5>) -> decltype(void(text.substr(0))) { text = next_text(); }
template <class T> auto fill(T& engine, Rank<4>) -> decltype(engine.seed(1u)) {
  engine.seed(static_cast<unsigned>(next_number()));
}
template <class T> auto fill(T& maybe, Rank<3>) -> decltype(void(maybe.has_value())) {
  smilecheck_host::read(maybe.emplace());
}
template <class T> auto fill(T& list, Rank<2>) -> decltype(void(list.size())) {
  const unsigned long size = static_cast<unsigned long>(next_number());
  smilecheck_host::resize(list, size, Rank<1>());
  for (unsigned long i = 0; i < size; ++i) {
    typename T::value_type entry{};
    smilecheck_host::read(entry);
    list[i] = entry;
  }
}
template <class T> void fill(T& number, Rank<0>) {
  const double given = next_number();
  number = static_cast<T>(given);
  const bool is_whole = static_cast<T>(0.5) == static_cast<T>(0.0);
  if (is_whole && static_cast<double>(number) != given) throw "a number does not fit its argument's type";
}

template <class T> void read(T& value) {
  if (!skips()) smilecheck_host::fill(value, Rank<6>());
}

// `is_inner`: it is a row of a large matrix, of which only the border is sent.
template <class T> void write(const T& value, bool is_inner = false);

// Writes a record as it goes, inside another of one field if it is given a mark.
class Fields {
 public:
  explicit Fields(const char* mark = nullptr) : mark_(mark) {
    if (mark) put("{"), put_text(mark), put(":");
    put("{");
  }
  ~Fields() { put(mark_ ? "}}" : "}"); }
  template <class T> void operator()(const char* name, const T& value) {
    put(count_++ ? "," : ""), put_text(name), put(":");
    smilecheck_host::write(value);
  }

 private:
  const char* mark_;
  int count_ = 0;
};

// Lets std::get be found by its argument.
template <int> void get();

template <unsigned long N> struct Index {};
template <class T> void write_parts(const T&, Index<0>) {}
template <class T, unsigned long N> void write_parts(const T& tuple, Index<N>) {
  smilecheck_host::write_parts(tuple, Index<N - 1>());
  put(N > 1 ? "," : "");
  smilecheck_host::write(get<N - 1>(tuple));
}

template <class T> auto emit(const T& record, bool, Rank<8>) -> decltype(Struct<T>::each_field(record, Fields())) {
  Struct<T>::each_field(record, Fields());
}
template <class T> auto emit(const T& text, bool, Rank<7>) -> decltype(void(text.c_str())) { put_text(text.c_str()); }
template <class T> auto emit(const T& map, bool, Rank<6>) -> decltype(void(map.begin()->first.c_str())) {
  Fields fields;
  for (const auto& entry : map) fields(entry.first.c_str(), entry.second);
}
template <class T> auto emit(const T& maybe, bool, Rank<5>) -> decltype(void(maybe.has_value())) {
  maybe.has_value() ? smilecheck_host::write(*maybe) : put("null");
}
template <class T> auto emit(const T& list, bool is_inner, Rank<4>) -> decltype(void(list.size()), void(list[0])) {
  // A matrix with more rows and more columns than this is sent by its border.
  const unsigned long max_parts = 6, size = list.size();
  if (size > max_entries) return put_text("<a long array>");
  const unsigned long step = is_inner && size > max_parts ? size - 1 : 1;
  put("[");
  for (unsigned long i = 0; i < size; i += step) {
    put(i ? "," : "");
    smilecheck_host::write(list[i], size > max_parts && i > 0 && i < size - 1);
  }
  put("]");
}
template <class T> auto emit(const T& z, bool, Rank<3>) -> decltype(void(static_cast<double>(z.imag()))) {
  put("{\"<complex>\":["), put_number(z.real()), put(","), put_number(z.imag()), put("]}");
}
template <template <class...> class Tuple, class... Parts>
auto emit(const Tuple<Parts...>& tuple, bool, Rank<2>) -> decltype(void(get<0>(tuple))) {
  put("{\"<tuple>\":[");
  smilecheck_host::write_parts(tuple, Index<sizeof...(Parts)>());
  put("]}");
}
template <class T> auto emit(const T& number, bool, Rank<1>) -> decltype(void(static_cast<double>(number))) {
  put_number(static_cast<double>(number));
}
template <class T> void emit(const T&, bool, Rank<0>) { put_text("<an object>"); }

template <class T> void write(const T& value, bool is_inner) {
  smilecheck_host::emit(value, is_inner, Rank<8>());
}

}  // namespace smilecheck_host
