// Stand-ins for the types of <random>, which src/subjects/cpp/glue.ts puts in their place. With them
// an option's draws rest on its seed alone. An engine that is made afresh from a fixed seed keeps it.
#pragma once

#include <random>

#include "host.hpp"

namespace smilecheck_host {

// One that outlives an option, being static or global, is seeded again for the next.
template <class Base> class Engine : public Base {
 public:
  Engine() { count(1); }
  Engine(const Engine& other) : Base(static_cast<const Base&>(other)), turn_(other.turn_), own_(other.own_) { count(1); }
  explicit Engine(typename Base::result_type value) : Base(value) { count(1); }
  explicit Engine(std::seed_seq& values) : Base(values) { count(1); }
  Engine& operator=(const Engine&) = default;
  ~Engine() { count(-1); }

  template <class... Given> void seed(Given&&... given) {
    Base::seed(given...);
    turn_ = turn;
  }

  typename Base::result_type operator()() {
    if (turn_ != turn) {
      std::seed_seq values{smilecheck_host::seed, own_};
      seed(values);
    }
    return Base::operator()();
  }

 private:
  static unsigned count(long change) { return __atomic_add_fetch(&engines, change, __ATOMIC_RELAXED); }

  unsigned turn_ = turn;
  // Keeps two such engines apart.
  unsigned own_ = count(0);
};

// It may hold a spare draw from the option before.
template <class Base> class Distribution : public Base {
 public:
  using Base::Base;

  template <class Source, class... Settings> typename Base::result_type operator()(Source& source, const Settings&... settings) {
    if (turn_ != turn) Base::reset(), turn_ = turn;
    return Base::operator()(source, settings...);
  }

 private:
  unsigned turn_ = turn;
};

}  // namespace smilecheck_host

#define SMILECHECK_ENGINE(name) \
  namespace std { typedef smilecheck_host::Engine<name> smilecheck_##name; }

#define SMILECHECK_DISTRIBUTION(name)                                                         \
  namespace std {                                                                             \
  template <class T = double> struct smilecheck_##name : smilecheck_host::Distribution<name<T>> { \
    smilecheck_##name() {}                                                                    \
    template <class First, class... Rest, class = decltype(name<T>(std::declval<First>(), std::declval<Rest>()...))> \
    explicit smilecheck_##name(First first, Rest... rest)                                     \
        : smilecheck_host::Distribution<name<T>>(first, rest...) {}                           \
  };                                                                                          \
  }

namespace std {

struct smilecheck_random_device {
  typedef unsigned result_type;
  static constexpr unsigned min() { return 0; }
  static constexpr unsigned max() { return ~0u; }
  double entropy() const { return 0; }

  unsigned operator()() {
    static unsigned last_turn, draws;
    if (last_turn != smilecheck_host::turn) last_turn = smilecheck_host::turn, draws = 0;
    unsigned value;
    seed_seq{smilecheck_host::seed, ~__atomic_fetch_add(&draws, 1, __ATOMIC_RELAXED)}.generate(&value, &value + 1);
    return value;
  }
};

}  // namespace std
