// Hagan's lognormal SABR vol (Hagan, Kumar, Lesniewski and Woodward 2002, equation 2.17).
//   g++ -O2 -o hagan hagan.cpp && npx --no smilecheck check --as hagan --command ./hagan

#include <cmath>
#include <iostream>
#include <string>
#include <vector>

struct Sabr {
  double alpha, beta, nu, rho;
};

// z / x(z), with x written through log1p: the printed form loses its digits near the money.
double zOverX(double z, double rho) {
  if (z == 0) return 1;
  const double root = std::sqrt(1 - 2 * rho * z + z * z);
  return z / std::log1p((z + z * (z - 2 * rho) / (root + 1)) / (1 - rho));
}

double hagan(const Sabr& p, double forward, double strike, double expiry) {
  const double logRatio = std::log(forward / strike);
  const double localVol = p.alpha / std::pow(forward * strike, (1 - p.beta) / 2);
  const double bend = std::pow((1 - p.beta) * logRatio, 2);
  const double leading = localVol / (1 + bend / 24 + bend * bend / 1920);

  const double backboneTerm = std::pow((1 - p.beta) * localVol, 2) / 24;
  const double correlationTerm = p.rho * p.beta * p.nu * localVol / 4;
  const double volOfVolTerm = (2 - 3 * p.rho * p.rho) * p.nu * p.nu / 24;
  const double correction = 1 + (backboneTerm + correlationTerm + volOfVolTerm) * expiry;
  return leading * zOverX(p.nu / localVol * logRatio, p.rho) * correction;
}

// A request has no spaces and never repeats a key, so a search stands in for a JSON library.
std::string after(const std::string& request, const std::string& key) {
  return request.substr(request.find('"' + key + "\":") + key.size() + 3);
}

double number(const std::string& request, const std::string& key) {
  return std::stod(after(request, key));
}

std::vector<double> numbers(const std::string& request, const std::string& key) {
  std::vector<double> values;
  std::string rest = after(request, key);
  while (rest[0] != ']') {
    std::size_t length;
    values.push_back(std::stod(rest.substr(1), &length));
    rest.erase(0, 1 + length);
  }
  return values;
}

int main() {
  std::cout.precision(17);  // The default six digits would drown the errors that are measured.
  for (std::string request; std::getline(std::cin, request);) {
    const Sabr params{number(request, "alpha"), number(request, "beta"), number(request, "nu"),
                      number(request, "rho")};
    const double forward = number(request, "forward");
    const double expiry = number(request, "expiry");
    std::cout << "{\"id\":" << std::stoll(after(request, "id")) << ",\"vols\":[";
    const char* separator = "";
    for (const double strike : numbers(request, "strikes")) {
      std::cout << separator << hagan(params, forward, strike, expiry);
      separator = ",";
    }
    std::cout << "]}" << std::endl;  // endl flushes; without that the reply never leaves.
  }
}
