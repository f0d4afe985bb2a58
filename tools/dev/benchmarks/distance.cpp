// For each line "RESOLUTION <tab> PATH DATA <tab> PATH DATA", prints how far apart the paths are,
// by the tests' reference, which shares no code with the library.
#include <iostream>

#include "support/reference.hpp"

int main() {
  using namespace conify::test;
  for (std::string resolution, first, second; std::getline(std::cin, resolution, '\t') &&
                                              std::getline(std::cin, first, '\t') &&
                                              std::getline(std::cin, second);)
    std::cout << hausdorff(parse_path(first), parse_path(second), std::stod(resolution)) << '\n';
}
