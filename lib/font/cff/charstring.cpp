#include "font/cff/charstring.hpp"

#include <array>
#include <functional>

#include "font/read/outline_sink.hpp"
#include "support/limits.hpp"

namespace CONIFY_NAMESPACE {
namespace {

// The operators, by their names in the specification. Those of two bytes start at 0xC00.
enum class Op {
  hstem = 1,
  vstem = 3,
  vmoveto,
  rlineto,
  hlineto,
  vlineto,
  rrcurveto,
  callsubr = 10,
  return_,
  escape,
  endchar = 14,
  vsindex,
  blend,
  hstemhm = 18,
  hintmask,
  cntrmask,
  rmoveto,
  hmoveto,
  vstemhm,
  rcurveline,
  rlinecurve,
  vvcurveto,
  hhcurveto,
  callgsubr = 29,
  vhcurveto,
  hvcurveto,
  and_ = 0xC03,
  or_,
  not_,
  abs = 0xC09,
  add,
  sub,
  div,
  neg = 0xC0E,
  eq,
  drop = 0xC12,
  put = 0xC14,
  get,
  ifelse,
  random,
  mul,
  sqrt = 0xC1A,
  dup,
  exch,
  index,
  roll,
  hflex = 0xC22,
  flex,
  hflex1,
  flex1
};

[[noreturn]] void damaged() { throw Error(Code::damaged_font, "its outline is damaged"); }

// Blended steps that return to a coordinate miss it by their last bits. Adding a large number
// rounds those away, to 2^-20, and leaves the 16 fractional bits of a charstring's own numbers as
// they are.
Point settled(Point p) {
  constexpr Point large{0x1.8p32, 0x1.8p32};
  return (p + large) - large;
}

class OperandStack {
 public:
  std::size_t size() const { return size_; }
  double& operator[](std::size_t i) { return values_[i]; }
  void clear() { size_ = 0; }

  void push(double value) {
    if (size_ == values_.size()) damaged();
    values_[size_++] = value;
  }

  // The top values, which stay valid until the next push.
  std::span<double> pop(std::size_t count) {
    if (count > size_) damaged();
    size_ -= count;
    return {values_.data() + size_, count};
  }
  double pop() { return pop(1)[0]; }

  int pop_whole() {
    const double value = pop();
    if (!(std::abs(value) <= 0x10000)) damaged();
    return static_cast<int>(value);
  }

 private:
  std::array<double, 513> values_;  // as many as CFF2 allows
  std::size_t size_ = 0;
};

class Interpreter {
 public:
  Interpreter(const CffTable& table, unsigned glyph, std::span<const int> location, OutlinePen& pen,
              std::optional<Point> accent_origin)
      : table_(table),
        location_(location),
        subfont_(table.subfont(glyph)),
        pen_(pen),
        at_(accent_origin.value_or(Point{})),
        blend_(subfont_.blend),
        is_part_(accent_origin.has_value()),
        glyph_(glyph) {}

  void draw() {
    if (glyph_ >= table_.charstrings().size()) damaged();
    const std::string_view code = table_.charstrings()[glyph_];
    run(code, 0);
    if (!ended_ && !table_.is_cff2() && !code.empty()) damaged();
  }

  std::size_t blend_index() const { return blend_; }

 private:
  void run(std::string_view code, int depth) {
    constexpr unsigned short_number = 28, first_number = 32;
    for (ByteReader in(code, "its outline"); !in.done() && !ended_;) {
      const unsigned lead = in.u8();
      if (lead >= first_number || lead == short_number) {
        stack_.push(number(static_cast<int>(lead), in));
        continue;
      }
      if (++operators_ > limits::charstring_operators)
        throw Error(Code::past_limit, "its outline is past the limit of " +
                                          std::to_string(limits::charstring_operators) +
                                          " operators");
      const Op op =
          static_cast<Op>(static_cast<Op>(lead) == Op::escape ? lead << 8 | in.u8() : lead);
      if (op == Op::return_) return;
      if (op == Op::callsubr || op == Op::callgsubr) {
        call(op == Op::callsubr ? subfont_.subroutines : table_.global_subroutines(), depth + 1);
      } else if (!calculate(op)) {
        execute(op, in);
        stack_.clear();
      }
    }
  }

  static double number(int lead, ByteReader& in) {
    if (lead == 28) return in.i16();
    if (lead < 247) return lead - 139;
    if (lead == 255) return static_cast<std::int32_t>(in.u32()) / 65536.0;
    const double next = in.u8();
    return lead < 251 ? (lead - 247) * 256 + next + 108 : (251 - lead) * 256 - next - 108;
  }

  void call(const CffIndex& subroutines, int depth) {
    constexpr int deepest = 16;  // the specification has 10, and real fonts go past it
    const std::size_t count = subroutines.size();
    const int index = stack_.pop_whole() + (count < 1240 ? 107 : count < 33900 ? 1131 : 32768);
    if (index < 0 || static_cast<std::size_t>(index) >= count || depth > deepest) damaged();
    run(subroutines[index], depth);
  }

  // The operators that clear the stack. The first may find the advance below its operands, which
  // is why a move takes its own from the top. Like both libraries, this passes over unknown ones.
  void execute(Op op, ByteReader& in) {
    switch (op) {
      case Op::hstem:
      case Op::vstem:
      case Op::hstemhm:
      case Op::vstemhm:
        stems_ += stack_.size() / 2;
        return;
      case Op::hintmask:
      case Op::cntrmask:
        if (!mask_size_) mask_size_ = (stems_ + stack_.size() / 2 + 7) / 8;
        in.take(*mask_size_);
        return;
      case Op::rmoveto: {
        const std::span<double> step = stack_.pop(2);
        return move({step[0], step[1]});
      }
      case Op::hmoveto:
        return move({stack_.pop(), 0});
      case Op::vmoveto:
        return move({0, stack_.pop()});
      case Op::rlineto:
        return curves_and_lines(0, stack_.size(), stack_.size());
      case Op::rrcurveto:
        return curves_and_lines(stack_.size(), stack_.size(), stack_.size());
      case Op::rcurveline:
        return curves_and_lines(stack_.size() / 6 * 6, stack_.size(), stack_.size());
      case Op::rlinecurve:
        if (stack_.size() < 6) damaged();
        return curves_and_lines(0, (stack_.size() - 6) / 2 * 2, stack_.size());
      case Op::hlineto:
      case Op::vlineto:
        for (std::size_t i = 0; i < stack_.size(); ++i)
          line(along((i % 2 == 0) == (op == Op::hlineto), stack_[i]));
        return;
      case Op::hhcurveto:
      case Op::vvcurveto:
        return parallel_curves(op == Op::hhcurveto);
      case Op::hvcurveto:
      case Op::vhcurveto:
        return turning_curves(op == Op::hvcurveto);
      case Op::endchar:
        return end();
      default:
        return flex(op);
    }
  }

  static Point along(bool level, double step, double across = 0) {
    return level ? Point{step, across} : Point{across, step};
  }
  Point pair(std::size_t i) { return {stack_[i], stack_[i + 1]}; }

  void move(Point step) {
    at_ = at_ + step;
    pen_.move(settled(at_));
  }

  void line(Point step) {
    at_ = at_ + step;
    pen_.line(settled(at_));
  }

  void curve(Point first, Point second, Point third) {
    const Point b = at_ + first, c = b + second;
    at_ = c + third;
    pen_.cubic(settled(b), settled(c), settled(at_));
  }

  // Curves up to the first place on the stack, lines up to the second, and curves again.
  void curves_and_lines(std::size_t lines_begin, std::size_t lines_end, std::size_t end) {
    std::size_t i = 0;
    for (; i + 6 <= lines_begin; i += 6) curve(pair(i), pair(i + 2), pair(i + 4));
    for (i = lines_begin; i + 2 <= lines_end; i += 2) line(pair(i));
    for (i = lines_end; i + 6 <= end; i += 6) curve(pair(i), pair(i + 2), pair(i + 4));
  }

  // Each starts and ends along one axis, except that an odd operand tilts the first start.
  void parallel_curves(bool level) {
    for (std::size_t i = stack_.size() % 2; i + 4 <= stack_.size(); i += 4)
      curve(along(level, stack_[i], i == 1 ? stack_[0] : 0), pair(i + 1),
            along(level, stack_[i + 3]));
  }

  // Each turns from one axis to the other, except that an odd operand tilts the last end.
  void turning_curves(bool level) {
    for (std::size_t i = 0; i + 4 <= stack_.size(); i += 4) {
      const double tilt = i + 5 == stack_.size() ? stack_[i + 4] : 0;
      curve(along(level, stack_[i]), pair(i + 1), along(!level, stack_[i + 3], tilt));
      level = !level;
    }
  }

  // Two curves. The short forms return to the height, or to the side, at which they started.
  void flex(Op op) {
    const Point start = at_;
    if (op == Op::flex) {
      stack_.pop(13);
      curves_and_lines(12, 12, 12);
    } else if (op == Op::hflex) {
      const std::span<double> v = stack_.pop(7);
      curve({v[0], 0}, {v[1], v[2]}, {v[3], 0});
      curve({v[4], 0}, {v[5], -v[2]}, {v[6], 0});
    } else if (op == Op::hflex1) {
      const std::span<double> v = stack_.pop(9);
      curve({v[0], v[1]}, {v[2], v[3]}, {v[4], 0});
      curve({v[5], 0}, {v[6], v[7]}, {v[8], -(v[1] + v[3] + v[7])});
    } else if (op == Op::flex1) {
      const std::span<double> v = stack_.pop(11);
      curve({v[0], v[1]}, {v[2], v[3]}, {v[4], v[5]});
      const Point so_far = at_ + Point{v[6] + v[8], v[7] + v[9]} - start;
      const bool level = std::abs(so_far.x) > std::abs(so_far.y);
      curve({v[6], v[7]}, {v[8], v[9]}, along(level, v[10], level ? -so_far.y : -so_far.x));
    }
  }

  // Four operands make the glyph of a base and an accent.
  void end() {
    ended_ = !table_.is_cff2();
    if (!ended_ || stack_.size() < 4) return;
    const auto accent = table_.standard_glyph(stack_.pop_whole());
    const auto base = table_.standard_glyph(stack_.pop_whole());
    const std::span<double> offset = stack_.pop(2);
    if (!accent || !base || is_part_) damaged();
    Interpreter(table_, *base, location_, pen_, Point{}).draw();
    Interpreter(table_, *accent, location_, pen_, Point{offset[0], offset[1]}).draw();
  }

  // The default values are followed by each one's deltas.
  void blend() {
    if (blend_ >= table_.blends().size()) damaged();
    if (weights_.empty())
      for (const unsigned region : table_.blends()[blend_])
        weights_.push_back(share_at(table_.regions()[region], location_));
    const auto count = static_cast<std::size_t>(std::abs(stack_.pop_whole()));
    const std::span<double> v = stack_.pop(count * (weights_.size() + 1));
    for (std::size_t i = 0; i < count; ++i) {
      double value = v[i];
      for (std::size_t k = 0; k < weights_.size(); ++k)
        value += weights_[k] * v[count + i * weights_.size() + k];
      stack_.push(value);
    }
  }

  double& stored(int index) {
    if (index < 0 || static_cast<std::size_t>(index) >= storage_.size()) damaged();
    return storage_[index];
  }

  template <class Formula>
  void combine(Formula formula) {
    const std::span<double> v = stack_.pop(2);
    push_result(formula(v[0], v[1]));
  }

  void push_result(double value) {
    if (!std::isfinite(value)) damaged();
    stack_.push(value);
  }

  void roll() {
    const int shift = stack_.pop_whole(), count = stack_.pop_whole();
    if (count < 0 || static_cast<std::size_t>(count) > stack_.size()) damaged();
    if (count == 0) return;
    double* const top = &stack_[stack_.size() - 1] + 1;
    std::rotate(top - count, top - (shift % count + count) % count, top);
  }

  void copy(int below_top) {
    if (static_cast<std::size_t>(below_top) >= stack_.size()) damaged();
    stack_.push(stack_[stack_.size() - 1 - below_top]);
  }

  // Returns false if the operator is not one that leaves its result on the stack.
  bool calculate(Op op) {
    switch (op) {
      case Op::vsindex:
        blend_ = stack_.pop_whole();
        weights_.clear();
        break;
      case Op::blend:
        blend();
        break;
      case Op::and_:
        combine(std::logical_and());
        break;
      case Op::or_:
        combine(std::logical_or());
        break;
      case Op::eq:
        combine(std::equal_to());
        break;
      case Op::add:
        combine(std::plus());
        break;
      case Op::sub:
        combine(std::minus());
        break;
      case Op::mul:
        combine(std::multiplies());
        break;
      case Op::div:
        combine(std::divides());
        break;
      case Op::not_:
        push_result(stack_.pop() == 0 ? 1 : 0);
        break;
      case Op::abs:
        push_result(std::abs(stack_.pop()));
        break;
      case Op::neg:
        push_result(-stack_.pop());
        break;
      case Op::sqrt:
        push_result(std::sqrt(stack_.pop()));
        break;
      case Op::get:
        push_result(stored(stack_.pop_whole()));
        break;
      case Op::put: {
        double& place = stored(stack_.pop_whole());
        place = stack_.pop();
        break;
      }
      case Op::ifelse: {
        const std::span<double> v = stack_.pop(4);
        push_result(v[2] <= v[3] ? v[0] : v[1]);
        break;
      }
      case Op::exch: {
        const double top = stack_.pop(), below = stack_.pop();
        stack_.push(top);
        stack_.push(below);
        break;
      }
      case Op::drop:
        stack_.pop();
        break;
      case Op::dup:
        copy(0);
        break;
      case Op::index:
        copy(std::max(stack_.pop_whole(), 0));
        break;
      case Op::roll:
        roll();
        break;
      case Op::random:
        throw Error(Code::unsupported_font,
                    "its outline is drawn with random numbers, so it has no one form");
      default:
        return false;
    }
    return true;
  }

  const CffTable& table_;
  std::span<const int> location_;
  const CffTable::Subfont& subfont_;
  OutlinePen& pen_;
  Point at_;
  std::size_t blend_;
  bool is_part_;
  unsigned glyph_;
  OperandStack stack_;
  std::vector<double> weights_;  // of the blend's regions, once it is used
  std::array<double, 32> storage_{};
  std::size_t stems_ = 0, operators_ = 0;
  std::optional<std::size_t> mask_size_;
  bool ended_ = false;
};

}  // namespace

std::vector<Contour> draw_glyph(const CffTable& table, unsigned glyph,
                                std::span<const int> location) {
  OutlinePen pen(table.subfont(glyph).matrix);
  Interpreter(table, glyph, location, pen, std::nullopt).draw();
  return std::move(pen).finish();
}

CffMaster draw_master(const CffTable& table, unsigned glyph, std::span<const int> location) {
  OutlinePen pen(table.subfont(glyph).matrix, true);
  Interpreter interpreter(table, glyph, location, pen, std::nullopt);
  interpreter.draw();
  return {std::move(pen).finish(), interpreter.blend_index()};
}

}  // namespace CONIFY_NAMESPACE
