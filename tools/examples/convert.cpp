// Converts the file named by the first argument, with the defaults, to standard output.
//
//   c++ -std=c++20 convert.cpp $(pkg-config --cflags --libs conify) -o convert
#include <conify/convert.hpp>

#include <iostream>

int main(int argc, char** argv) {
  if (argc != 2) return std::cerr << "usage: convert FILE\n", 2;
  const auto input = conify::read_file(argv[1]);
  const auto result = input ? conify::convert(*input, {.read = {.name = argv[1]}}) : input.error();
  if (!result) return std::cerr << to_string(result.error()) << '\n', 1;

  for (const conify::Diagnostic& warning : result->warnings)
    std::cerr << to_string(warning) << '\n';
  return std::cout << result->output << std::flush ? 0 : 1;
}
