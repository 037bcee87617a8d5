// Serves a lambda to `smilecheck check --command`. It needs C++11 and nothing else. Copy it freely:
// it is part of smilecheck, under the MIT licence.
//
//   int main() {
//     return smilecheck::serve([](const smilecheck::Option& o) {
//       return price(o.spot, o.strike, o.expiry, o.rate, o.dividend, o["v0"], o.is_call);
//     });
//   }
//
// A pricer, a formula or a solver returns a double. A pricer may return Values instead, with "price"
// and any of "standardError", "delta", "gamma" and the other Greeks. A calibrator takes Quotes, and
// returns Values by the parameters' names. To give no answer, throw.
#ifndef SMILECHECK_HPP
#define SMILECHECK_HPP

#include <cstdlib>
#include <iostream>
#include <limits>
#include <map>
#include <sstream>
#include <stdexcept>
#include <string>
#include <vector>

namespace smilecheck {

using Values = std::map<std::string, double>;

struct Parameters {
  // The model's, or for a calibrator those that are held; and any setting under --vary.
  Values params;

  double operator[](const std::string& name) const {
    const auto found = params.find(name);
    if (found != params.end()) return found->second;
    std::string known;
    for (const auto& param : params) known += " " + param.first;
    throw std::out_of_range("there is no parameter " + name + "; there are:" + known);
  }
};

// Rates are continuous, and the expiry is in years. Code that gives vols gets rates of zero.
struct Option : Parameters {
  double spot, forward, strike, expiry, rate, dividend, discount;
  bool is_call;
  // For a solver: the present value to find the vol of.
  double price;
  // New for each option. rand() is seeded with it.
  unsigned seed;
};

// One entry in each for each quote.
struct Quotes : Parameters {
  std::vector<double> forwards, strikes, expiries, vols;
};

namespace detail {

// A request's values under each key, in order. Its records need no more than that.
struct Request {
  std::map<std::string, std::vector<double>> numbers;
  Values params;
  bool is_put = false;

  explicit Request(const std::string& line) {
    std::istringstream in(line);
    in.imbue(std::locale::classic());
    std::string key, word;
    bool in_params = false;
    for (char next; in >> next;) {
      if (next == '"' && std::getline(in, word, '"')) {
        if (in.peek() == ':') key = word;
        else if (key == "option") is_put = word == "put";
      } else if (next == '{' || next == '}') {
        in_params = next == '{' && (key == "params" || key == "held" || key == "settings");
      } else if (next == '-' || (next >= '0' && next <= '9')) {
        double value = 0;
        in.unget() >> value;
        if (in_params) params[key] = value;
        else numbers[key].push_back(value);
      }
    }
  }

  double get(const char* key, double otherwise, std::size_t index = 0) const {
    const auto found = numbers.find(key);
    return found == numbers.end() ? otherwise : found->second[index];
  }
};

inline std::string json(double value) {
  std::ostringstream out;
  out.imbue(std::locale::classic());
  out.precision(17);
  out << value;
  return out.str();
}

inline std::string json(const std::string& text) {
  std::string quoted = "\"";
  for (const char letter : text) {
    if (letter == '"' || letter == '\\') quoted += '\\';
    quoted += static_cast<unsigned char>(letter) < ' ' ? ' ' : letter;
  }
  return quoted + '"';
}

inline void append(std::string& list, const std::string& entry) {
  list += (list.empty() ? "" : ",") + entry;
}

inline Values values_of(double value) { return {{"price", value}}; }
inline Values values_of(Values values) {
  if (!values.count("price")) throw std::out_of_range("its Values have no \"price\"");
  return values;
}

// The reason for no answer, as JSON.
template <class Work> std::string attempt(Work work) {
  try {
    work();
    return "null";
  } catch (const std::exception& error) {
    return json(std::string("it threw: ") + error.what());
  } catch (...) {
    return json("it threw something that is no std::exception");
  }
}

inline Option option_at(Request& request, std::size_t index) {
  Option o;
  o.params = request.params;
  o.forward = request.get("forward", 0);
  o.spot = request.get("spot", o.forward);
  o.strike = request.get("strikes", 0, index);
  o.expiry = request.get("expiry", 0);
  o.rate = request.get("rate", 0);
  o.dividend = request.get("dividend", 0);
  o.discount = request.get("discount", 1);
  o.is_call = !request.is_put;
  o.price = request.get("prices", std::numeric_limits<double>::quiet_NaN(), index);
  o.seed = static_cast<unsigned>(request.get("seed", 1) + static_cast<double>(index));
  return o;
}

template <class Code>
auto reply(Code& code, Request& request, int) -> decltype(code(std::declval<Option&>()), std::string()) {
  if (!request.numbers.count("strikes")) return "\"error\":\"it takes an Option, and not Quotes\"";
  std::vector<Values> answers(request.numbers["strikes"].size());
  std::map<std::string, std::string> columns{{"price", ""}};
  std::string reasons, greeks;
  for (std::size_t i = 0; i < answers.size(); ++i) {
    Option option = option_at(request, i);
    std::srand(option.seed);
    append(reasons, attempt([&] { answers[i] = values_of(code(option)); }));
    for (const auto& entry : answers[i]) columns[entry.first];
  }
  const bool wants_prices = request.numbers.count("spot") && !request.numbers.count("prices");
  std::string fields = "\"reasons\":[" + reasons + "]";
  for (auto& column : columns) {
    const std::string& name = column.first;
    for (auto& answer : answers) append(column.second, answer.count(name) ? json(answer[name]) : "null");
    const std::string list = ":[" + column.second + "]";
    if (name == "price") append(fields, json(wants_prices ? "prices" : "vols") + list);
    else if (name == "standardError") append(fields, json("standardErrors") + list);
    else append(greeks, json(name) + list);
  }
  return fields + ",\"greeks\":{" + greeks + "}";
}

template <class Code> std::string reply(Code& code, Request& request, long) {
  if (!request.numbers.count("vol")) return "\"error\":\"it takes Quotes, and not an Option\"";
  Quotes quotes;
  quotes.params = request.params;
  quotes.forwards = request.numbers["forward"];
  quotes.strikes = request.numbers["strike"];
  quotes.expiries = request.numbers["expiry"];
  quotes.vols = request.numbers["vol"];
  std::srand(1);
  Values fit;
  std::string fields;
  const std::string reason = attempt([&] { fit = code(quotes); });
  for (const auto& entry : fit) append(fields, json(entry.first) + ":" + json(entry.second));
  return "\"params\":{" + fields + "},\"error\":" + reason;
}

}  // namespace detail

// Answers until its input ends. The code may print what it likes.
template <class Code> int serve(Code code) {
  // Streams of our own, which nothing that the code does to cin and cout can upset.
  std::istream in(std::cin.rdbuf());
  std::ostream out(std::cout.rdbuf());
  std::cin.setstate(std::ios::eofbit | std::ios::failbit);
  for (std::string line; std::getline(in, line);) {
    detail::Request request(line);
    const std::string fields = detail::reply(code, request, 0);
    // What the code printed may have left a line open.
    out << "\n{\"id\":" + detail::json(request.get("id", 0)) + "," + fields + "}" << std::endl;
  }
  return 0;
}

}  // namespace smilecheck

#endif
