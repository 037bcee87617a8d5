// QuantLib's side of `smilecheck bench --peer quantlib`, which compiles this file on demand.
//
// Input, as words: task, seconds per engine, forward, the count of parameters and the parameters,
// the count of options and for each its days to expiry, strike, vol and price.
// Output: a JSON line per engine with its name, its values and the CPU nanoseconds of each pass.
// The usual engine for the task comes first. Objects are built before the clock starts.
#include <ql/exercise.hpp>
#include <ql/instruments/vanillaoption.hpp>
#include <ql/math/optimization/levenbergmarquardt.hpp>
#include <ql/math/randomnumbers/rngtraits.hpp>
#include <ql/methods/montecarlo/multipathgenerator.hpp>
#include <ql/models/equity/batesmodel.hpp>
#include <ql/models/equity/hestonmodelhelper.hpp>
#include <ql/pricingengines/blackformula.hpp>
#include <ql/pricingengines/vanilla/analytichestonengine.hpp>
#include <ql/pricingengines/vanilla/batesengine.hpp>
#include <ql/pricingengines/vanilla/coshestonengine.hpp>
#include <ql/pricingengines/vanilla/exponentialfittinghestonengine.hpp>
#include <ql/pricingengines/vanilla/fdsabrvanillaengine.hpp>
#include <ql/quotes/simplequote.hpp>
#include <ql/termstructures/volatility/sabr.hpp>
#include <ql/termstructures/yield/flatforward.hpp>
#include <ql/time/calendars/nullcalendar.hpp>
#include <ql/time/daycounters/actual365fixed.hpp>

#include <cmath>
#include <ctime>
#include <functional>
#include <iostream>
#include <map>

using namespace QuantLib;

namespace {

using Values = std::vector<double>;
using Engine = ext::shared_ptr<PricingEngine>;
using Integration = AnalyticHestonEngine::Integration;

const Date today(1, January, 2020);

struct Contract {
  int days;
  double strike, vol, price;
  double expiry() const { return days / 365.0; }
};

struct Job {
  double seconds, forward;
  Values params;
  std::vector<Contract> contracts;
  Option::Type side(const Contract& c) const {
    return c.strike < forward ? Option::Put : Option::Call;
  }
};

double cpuNanoseconds() {
  timespec now;
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
  return 1e9 * now.tv_sec + now.tv_nsec;
}

void printList(const char* key, const Values& values) {
  std::cout << ",\"" << key << "\":[";
  for (size_t i = 0; i < values.size(); ++i) {
    std::cout << (i ? "," : "");
    if (std::isfinite(values[i])) std::cout << values[i];
    else std::cout << "null";
  }
  std::cout << "]";
}

// Times `pass` at least three times, or once if the job allows no seconds.
// Quick passes are batched, so reading the clock costs nothing.
// An engine that refuses the options is reported without times.
void measure(const Job& job, const std::string& name, const std::function<void(Values&)>& pass) {
  Values values, times;
  try {
    double spent = 0;
    const size_t fewest = job.seconds > 0 ? 3 : 1;
    for (long batch = 1; times.size() < fewest || spent < 1e9 * job.seconds;) {
      const double start = cpuNanoseconds();
      for (long i = 0; i < batch; ++i) {
        values.clear();
        pass(values);
      }
      const double elapsed = cpuNanoseconds() - start;
      spent += elapsed;
      if (elapsed < 1e6) batch *= 2;
      else times.push_back(elapsed / batch);
    }
  } catch (const std::exception&) {
    times.clear();
  }
  std::cout << "{\"name\":\"" << name << "\"";
  printList("values", values);
  printList("times", times);
  std::cout << "}" << std::endl;
}

Handle<YieldTermStructure> zeroRate() {
  return Handle<YieldTermStructure>(ext::make_shared<FlatForward>(today, 0.0, Actual365Fixed()));
}

Handle<Quote> quote(double value) { return Handle<Quote>(ext::make_shared<SimpleQuote>(value)); }

ext::shared_ptr<HestonProcess> hestonProcess(const Job& job) {
  const Values& p = job.params;
  return ext::make_shared<HestonProcess>(zeroRate(), zeroRate(), quote(job.forward), p[0], p[1],
                                         p[2], p[3], p[4]);
}

void measurePrices(const Job& job, const std::string& name, const Engine& engine) {
  std::vector<ext::shared_ptr<VanillaOption>> options;
  for (const Contract& c : job.contracts) {
    options.push_back(ext::make_shared<VanillaOption>(
        ext::make_shared<PlainVanillaPayoff>(job.side(c), c.strike),
        ext::make_shared<EuropeanExercise>(today + c.days)));
    options.back()->setPricingEngine(engine);
  }
  measure(job, name, [&](Values& values) {
    for (const auto& option : options) {
      option->recalculate();
      values.push_back(option->NPV());
    }
  });
}

Engine laguerreEngine(const ext::shared_ptr<HestonModel>& model, Size nodes) {
  return ext::make_shared<AnalyticHestonEngine>(model, AnalyticHestonEngine::OptimalCV,
                                                Integration::gaussLaguerre(nodes));
}

void hestonSurface(const Job& job) {
  const auto model = ext::make_shared<HestonModel>(hestonProcess(job));
  measurePrices(job, "ExponentialFittingHestonEngine",
                ext::make_shared<ExponentialFittingHestonEngine>(model));
  for (Size nodes : {32, 64, 96, 144}) {
    const std::string count = std::to_string(nodes);
    measurePrices(job, "AnalyticHestonEngine, " + count + " nodes",
                  ext::make_shared<AnalyticHestonEngine>(model, nodes));
    measurePrices(job, "AnalyticHestonEngine, control variate, " + count + " nodes",
                  laguerreEngine(model, nodes));
  }
  for (Size terms : {100, 200, 400, 800}) {
    measurePrices(job, "COSHestonEngine, " + std::to_string(terms) + " terms",
                  ext::make_shared<COSHestonEngine>(model, 16, terms));
  }
}

void batesSurface(const Job& job) {
  const Values& p = job.params;
  const auto model = ext::make_shared<BatesModel>(ext::make_shared<BatesProcess>(
      zeroRate(), zeroRate(), quote(job.forward), p[0], p[1], p[2], p[3], p[4], p[5], p[6], p[7]));
  for (Size nodes : {144, 32, 48, 64, 80, 96, 112, 128, 160, 192}) {
    measurePrices(job, "BatesEngine, " + std::to_string(nodes) + " nodes",
                  ext::make_shared<BatesEngine>(model, nodes));
  }
}

void hestonAccuracy(const Job& job) {
  const auto model = ext::make_shared<HestonModel>(hestonProcess(job));
  measurePrices(job, "AnalyticHestonEngine, defaults",
                ext::make_shared<AnalyticHestonEngine>(model));
  measurePrices(job, "ExponentialFittingHestonEngine",
                ext::make_shared<ExponentialFittingHestonEngine>(model));
  measurePrices(job, "AnalyticHestonEngine, Andersen-Piterbarg, Gauss-Lobatto to 1e-14",
                ext::make_shared<AnalyticHestonEngine>(
                    model, AnalyticHestonEngine::AndersenPiterbarg,
                    Integration::gaussLobatto(1e-14, Null<Real>(), 1000000), 1e-14));
}

void sabrGrid(const Job& job) {
  const Values& p = job.params;
  measurePrices(
      job, "FdSabrVanillaEngine, defaults",
      ext::make_shared<FdSabrVanillaEngine>(job.forward, p[0], p[1], p[2], p[3], zeroRate()));
}

// The paths of MCEuropeanHestonEngine, in antithetic pairs. That engine draws them anew for each
// option; here every strike of the one expiry shares them. The model's parameters are followed by
// the steps and the paths. The values are the prices, then their standard errors.
void hestonSimulation(const Job& job) {
  const Size steps = job.params[5], pairs = (job.params[6] + 1) / 2, count = job.contracts.size();
  const TimeGrid times(job.contracts[0].expiry(), steps);
  const auto process = hestonProcess(job);
  std::vector<PlainVanillaPayoff> payoffs;
  for (const Contract& c : job.contracts) payoffs.emplace_back(job.side(c), c.strike);
  measure(job, "HestonProcess, quadratic-exponential", [&](Values& values) {
    MultiPathGenerator<PseudoRandom::rsg_type> paths(
        process, times, PseudoRandom::make_sequence_generator(2 * steps, 1));
    Values sums(count), squares(count);
    for (Size pair = 0; pair < pairs; ++pair) {
      const double one = paths.next().value[0].back(), other = paths.antithetic().value[0].back();
      for (Size i = 0; i < count; ++i) {
        const double payoff = (payoffs[i](one) + payoffs[i](other)) / 2;
        sums[i] += payoff;
        squares[i] += payoff * payoff;
      }
    }
    for (Size i = 0; i < count; ++i) values.push_back(sums[i] / pairs);
    for (Size i = 0; i < count; ++i) {
      values.push_back(std::sqrt((squares[i] / pairs - values[i] * values[i]) / (pairs - 1)));
    }
  });
}

void measureFit(const Job& job, const std::string& name,
                const std::function<Engine(const ext::shared_ptr<HestonModel>&)>& makeEngine,
                BlackCalibrationHelper::CalibrationErrorType errorType) {
  const auto model = ext::make_shared<HestonModel>(hestonProcess(job));
  const Array start = model->params();
  const Engine engine = makeEngine(model);
  std::vector<ext::shared_ptr<CalibrationHelper>> helpers;
  for (const Contract& c : job.contracts) {
    const auto helper =
        ext::make_shared<HestonModelHelper>(Period(c.days, Days), NullCalendar(), job.forward,
                                            c.strike, quote(c.vol), zeroRate(), zeroRate(), errorType);
    helper->setPricingEngine(engine);
    helpers.push_back(helper);
  }
  measure(job, "HestonModel.calibrate, " + name, [&](Values& values) {
    model->setParams(start);
    LevenbergMarquardt solver;
    model->calibrate(helpers, solver, EndCriteria(400, 40, 1e-8, 1e-8, 1e-8));
    values = {model->v0(), model->kappa(), model->theta(), model->sigma(), model->rho()};
  });
}

void hestonFit(const Job& job) {
  const auto fitting = [](const ext::shared_ptr<HestonModel>& model) -> Engine {
    return ext::make_shared<ExponentialFittingHestonEngine>(model);
  };
  measureFit(job, "exponential fitting, price errors", fitting, BlackCalibrationHelper::PriceError);
  measureFit(job, "exponential fitting, vol errors", fitting,
             BlackCalibrationHelper::ImpliedVolError);
  for (Size nodes : {32, 64}) {
    measureFit(
        job, std::to_string(nodes) + " nodes, price errors",
        [nodes](const auto& model) { return laguerreEngine(model, nodes); },
        BlackCalibrationHelper::PriceError);
  }
}

void hagan(const Job& job) {
  const Values& p = job.params;
  measure(job, "sabrVolatility", [&](Values& values) {
    for (const Contract& c : job.contracts) {
      values.push_back(sabrVolatility(c.strike, job.forward, c.expiry(), p[0], p[1], p[2], p[3]));
    }
  });
}

void impliedVol(const Job& job) {
  // A solver may overshoot what it is asked for, so a looser stop can already give every digit.
  for (int digits : {14, 12, 10, 8}) {
    const double accuracy = std::pow(10.0, -digits);
    const std::string stop = ", accuracy 1e-" + std::to_string(digits);
    measure(job, "blackFormulaImpliedStdDev" + stop, [&](Values& values) {
      for (const Contract& c : job.contracts) {
        values.push_back(blackFormulaImpliedStdDev(job.side(c), c.strike, job.forward, c.price, 1,
                                                   0, Null<Real>(), accuracy) /
                         std::sqrt(c.expiry()));
      }
    });
    measure(job, "blackFormulaImpliedStdDevLiRS" + stop, [&](Values& values) {
      for (const Contract& c : job.contracts) {
        values.push_back(blackFormulaImpliedStdDevLiRS(job.side(c), c.strike, job.forward, c.price,
                                                       1, 0, Null<Real>(), 1, accuracy) /
                         std::sqrt(c.expiry()));
      }
    });
  }
}

}  // namespace

int main() {
  const std::map<std::string, void (*)(const Job&)> tasks = {
      {"heston-surface", hestonSurface}, {"sabr-grid", sabrGrid},
      {"heston-simulation", hestonSimulation}, {"heston-fit", hestonFit},
      {"heston-accuracy", hestonAccuracy}, {"bates-surface", batesSurface},
      {"hagan", hagan}, {"implied-vol", impliedVol}};
  std::string task;
  Job job;
  size_t count = 0;
  std::cin >> task >> job.seconds >> job.forward >> count;
  job.params.resize(count);
  for (double& value : job.params) std::cin >> value;
  std::cin >> count;
  job.contracts.resize(count);
  for (Contract& c : job.contracts) std::cin >> c.days >> c.strike >> c.vol >> c.price;
  if (!std::cin || !tasks.count(task)) {
    std::cerr << "error: the input is not a job; see the top of quantlib.cpp\n";
    return 2;
  }
  Settings::instance().evaluationDate() = today;
  std::cout.precision(17);
  tasks.at(task)(job);
}
