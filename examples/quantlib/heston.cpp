// QuantLib's analytic Heston engine, at its default settings, served through smilecheck.hpp.
#include <ql/exercise.hpp>
#include <ql/instruments/vanillaoption.hpp>
#include <ql/pricingengines/vanilla/analytichestonengine.hpp>
#include <ql/quotes/simplequote.hpp>
#include <ql/termstructures/yield/flatforward.hpp>
#include <ql/time/daycounters/actual365fixed.hpp>

#include "smilecheck.hpp"

using namespace QuantLib;
using ext::make_shared;

int main() {
  const Date today(2, January, 2024);
  Settings::instance().evaluationDate() = today;
  const auto curve = [&](double rate) {
    return Handle<YieldTermStructure>(make_shared<FlatForward>(today, rate, Actual365Fixed()));
  };
  return smilecheck::serve([&](const smilecheck::Option& o) {
    const auto process = make_shared<HestonProcess>(
        curve(o.rate), curve(o.dividend), Handle<Quote>(make_shared<SimpleQuote>(o.spot)),
        o["v0"], o["kappa"], o["theta"], o["xi"], o["rho"]);
    VanillaOption option(
        make_shared<PlainVanillaPayoff>(o.is_call ? Option::Call : Option::Put, o.strike),
        make_shared<EuropeanExercise>(today + std::lround(o.expiry * 365)));
    option.setPricingEngine(make_shared<AnalyticHestonEngine>(make_shared<HestonModel>(process)));
    return option.NPV();
  });
}
