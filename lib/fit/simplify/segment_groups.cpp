#include "fit/simplify/segment_groups.hpp"

#include "fit/simplify/corner_detection.hpp"
#include "outline/joints.hpp"

namespace conify::refit {
namespace {

// Shares of the limit.
constexpr double speck = 0.25, chord_slack = 0.45, leg_slack = 0.02;

bool is_line(const Leg& leg) { return std::holds_alternative<Line>(leg); }

double squared_distance_to(const Line& line, Point p) {
  const Point chord = line.b - line.a;
  const double along = dot(p - line.a, chord), squared = length_squared(chord);
  return length_squared(p - lerp(line.a, line.b, along > 0 ? std::min(along / squared, 1.0) : 0));
}

Stretch stretch_of(const std::vector<Leg>& legs, Run run) {
  Stretch stretch{.first = run.first, .last = run.last, .main = run.first};
  double longest = 0;
  for (std::size_t i = run.first; i < run.last; ++i) {
    const double length = rough_length(legs[i]);
    stretch.length += length;
    if (length > longest) stretch.main = i;
    longest = std::max(longest, length);
  }
  stretch.is_chord = is_line(legs[stretch.main]);
  return stretch;
}

// Ramer, Douglas and Peucker's method: cut at the node that is farthest from the chord.
void add_chords(const std::vector<Leg>& legs, Run whole, double slack, std::vector<Stretch>& out) {
  for (std::vector<Run> waiting{whole}; !waiting.empty();) {
    const Run run = waiting.back();
    waiting.pop_back();
    const Line chord{start_of(legs[run.first]), end_of(legs[run.last - 1])};
    std::size_t cut = chord.a == chord.b && run.size() > 1 ? run.first + 1 : 0;
    double farthest = square(slack);
    for (std::size_t i = run.first + 1; i < run.last; ++i) {
      const double apart = squared_distance_to(chord, std::get<Line>(legs[i]).a);
      if (apart > farthest) cut = i;
      farthest = std::max(farthest, apart);
    }
    if (cut == 0) {
      out.push_back(stretch_of(legs, run));
    } else {
      waiting.push_back({cut, run.last});
      waiting.push_back({run.first, cut});
    }
  }
}

std::vector<Stretch> group_lines(const Course& course, const Usage& usage) {
  constexpr std::size_t longest_run = 2048;
  const std::vector<Leg>& legs = course.legs;
  const std::size_t count = legs.size();
  // A chord would turn the tangent that a cap or a mitre shows.
  const auto is_shown = [&](std::size_t node) {
    if (!usage.shows_tangents()) return false;
    if (node % count == 0 && !course.is_loop) return true;
    const Leg &before = legs[(node + count - 1) % count], &after = legs[node % count];
    // Between two such short lines the turn is noise. A real corner among them comes back as the
    // end of two chords.
    if (std::max(rough_length(before), rough_length(after)) < course.limit) return false;
    return shows_join(usage, angle_between(end_heading(before), start_heading(after)),
                      course.limit);
  };
  std::vector<Stretch> stretches;
  stretches.reserve(count);
  for (std::size_t first = 0; first < count; first = stretches.back().last) {
    const Run run = run_from(first, std::min(count, first + longest_run), [&](auto a, auto b) {
      return !course.keeps_nodes && is_line(legs[a]) && is_line(legs[b]) && !is_shown(a) &&
             !is_shown(b) && !is_shown(b + 1);
    });
    if (run.size() == 1) {
      stretches.push_back(stretch_of(legs, run));
    } else {
      add_chords(legs, run, chord_slack * course.limit, stretches);
    }
  }
  return stretches;
}

// Rounded coordinates leave specks, above all where a contour closes. They make no corners.
void absorb_specks(std::vector<Stretch>& stretches, double longest) {
  std::size_t kept = 0;
  double absorbed = 0;
  for (std::size_t i = 1; i < stretches.size(); ++i) {
    Stretch& before = stretches[kept];
    const Stretch next = stretches[i];
    absorbed += std::min(before.length, next.length);
    if (absorbed >= longest) {
      stretches[++kept] = next;
      absorbed = 0;
      continue;
    }
    const std::size_t first = before.first;
    if (next.length > before.length) before = next;
    before.first = first;
    before.last = next.last;
  }
  stretches.resize(kept + 1);
}

// Decides whether the contour is a loop, and adds the line that makes it one.
void close_up(Course& course, const Contour& contour, const Usage& usage) {
  const Point end = end_of(course.legs.back());
  const double gap = distance(end, contour.start);
  course.is_loop = contour.closed || (!usage.stroked && !usage.oriented && !course.keeps_nodes &&
                                      gap < speck * course.limit);
  // Relative steps leave a few bits between points that are meant to be one.
  const bool meets = gap <= 1e-6 * course.limit;
  course.returns = course.is_loop || meets;
  course.closes_by_line = course.is_loop && !meets;
  if (course.closes_by_line) course.legs.emplace_back(Line{end, contour.start});
  if (meets) course.limit -= gap;
}

}  // namespace

Leg own_leg(const Course& course, const Stretch& stretch) {
  if (!stretch.is_chord) return course.legs[stretch.main];
  return Line{start_of(course.legs[stretch.first]), end_of(course.legs[stretch.last - 1])};
}

Course course_of(const Contour& contour, const Usage& usage, double limit) {
  // On a closed contour, a marker also shows whether closing draws a line.
  const bool keeps_nodes = usage.keeps_nodes || (usage.oriented && contour.closed);
  Legs legs = legs_of(contour, (keeps_nodes ? 0.5 : leg_slack) * limit, !keeps_nodes);
  Course course{.legs = std::move(legs.all),
                .stretches = {},
                .limit = limit - legs.error,
                .keeps_nodes = keeps_nodes};
  if (course.legs.empty()) return course;
  close_up(course, contour, usage);
  course.stretches = group_lines(course, usage);
  if (!keeps_nodes && !usage.shows_tangents())
    absorb_specks(course.stretches, speck * course.limit);
  classify_bends(course, usage);
  return course;
}

void begin_at(Course& course, std::size_t stretch) {
  std::rotate(course.stretches.begin(),
              course.stretches.begin() + static_cast<std::ptrdiff_t>(stretch),
              course.stretches.end());
  course.end = course.stretches.front().bend;
}

std::size_t end_of_part(const Course& course, std::size_t first) {
  constexpr std::size_t usual = 256, longest = 1024;
  const std::size_t count = course.stretches.size();
  std::size_t last = first + usual;
  while (last < std::min(count, first + longest) && !course.bend(last).forced) ++last;
  // The stretches that close a loop depend on each other.
  return last + 8 < count ? last : count;
}

}  // namespace conify::refit
