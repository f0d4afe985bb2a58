#include "svg/shortest/rewrite_guard.hpp"

#include "support/scanner.hpp"

namespace conify::shortest {
namespace {

// Searching a result again mostly gains 3 to 10%. With these, under 1% of the paths of Bootstrap
// Icons and Twemoji are rewritten a second time.
constexpr double gain_on_a_result = 0.2, bytes_on_a_result = 6, gain_on_others = 0.04;

bool starts_with_line(std::string_view data) {
  Scanner in(data.substr(1));
  double ignored = 0;
  in.number(ignored);
  in.skip_space();
  in.number(ignored);
  return !in.done() && !is_letter(in.peek());
}

bool has_spare_character(std::string_view data) {
  for (std::size_t i = 1; i < data.size(); ++i) {
    const char before = data[i - 1], c = data[i], after = i + 1 < data.size() ? data[i + 1] : 'Z';
    if (c == ' ' ? !is_digit(before) || !(is_digit(after) || after == '.')
                 : !is_digit(c) && !is_letter(c) && c != '.' && c != '-')
      return true;
    if (c == '0' && after == '.' && !is_digit(before) && before != '.') return true;
  }
  return false;
}

bool may_be_a_result(std::string_view data) {
  return data.starts_with('m') && !starts_with_line(data) &&
         data.find('z') == std::string_view::npos && !has_spare_character(data);
}

}  // namespace

bool is_clearly_shorter(std::size_t bytes, std::string_view old) {
  const auto size = static_cast<double>(old.size());
  const double needed =
      may_be_a_result(old) ? gain_on_a_result * size + bytes_on_a_result : gain_on_others * size;
  return static_cast<double>(bytes) < size - needed;
}

}  // namespace conify::shortest
