// Passes, the registry that names them, and the pipeline that runs them.
#pragma once

#include <any>
#include <functional>
#include <limits>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "conify/outline.hpp"
#include "conify/result.hpp"

namespace CONIFY_NAMESPACE {

// Bits for Pass::accepts and Pass::produces.
namespace kinds {
constexpr unsigned line = 1, quad = 2, conic = 4, cubic = 8, weighted_cubic = 16, arc = 32,
                   all = 63;
// Only for what is accepted: arcs whose radii are equal, and large enough to span their ends. Where
// no Bézier is accepted, other curves become such arcs and lines.
constexpr unsigned circular_arc = 64;
}  // namespace kinds

// An option that a pass declares. The pipeline checks values against it before anything runs.
struct OptionSpec {
  enum class Type { number, integer, choice, numbers, text };

  std::string name{};
  std::string help{};
  Type type = Type::number;
  std::optional<std::string> default_value{};  // as a user would write it
  double min = -std::numeric_limits<double>::infinity();
  double max = std::numeric_limits<double>::infinity();
  std::vector<std::string> choices{};  // of a choice
  std::size_t count = 0;               // of numbers, which are separated by spaces
  bool required = false;  // every use of the pass must give it, unless it has a default
};

// The value of an option, as text that is taken as it is, or as numbers.
struct Setting {
  std::string name;
  std::variant<std::string, std::vector<double>> value;
};

// The checked options of one use of a pass. Asking for one that has no value throws an Error.
class CONIFY_API PassOptions {
 public:
  struct Value {
    std::string text;
    std::vector<double> numbers;
  };

  PassOptions() = default;
  explicit PassOptions(std::map<std::string, Value, std::less<>> values)
      : values_(std::move(values)) {}

  bool has(std::string_view name) const { return values_.contains(name); }
  double number(std::string_view name) const { return numbers(name).at(0); }
  const std::vector<double>& numbers(std::string_view name) const { return at(name).numbers; }
  const std::string& text(std::string_view name) const { return at(name).text; }

 private:
  const Value& at(std::string_view name) const;
  std::map<std::string, Value, std::less<>> values_;
};

// What a pass is told, and tells, about one outline.
struct PassContext {
  const PassOptions& options;
  double budget = 0;  // how far an approximating pass may move the outline, in its units
  double spent = 0;   // set by the pass: how far it did
  std::vector<std::string> warnings{};
  unsigned next_fit = 0;  // kinds::quad or kinds::cubic, if a fit to those comes next
  double remaining = 0;   // the budget together with that of all later passes
  // For a pass that has a survey: what that returned, and which of its outlines this is.
  const std::any* survey = nullptr;
  std::size_t index = 0;
};

struct PassTraits;
struct FormatReader;
struct FormatWriter;

struct Pass {
  enum class Role {
    respells,  // it changes how the form is spelled, and not the form
    reshapes,  // it changes the form on purpose
    // It approximates the form by the kinds that it produces, and keeps the contours and their
    // ends. At the end of a list it may get a very long contour in parts, and a writer that fits
    // to such kinds by itself, as TrueType's does, takes its place.
    fits
  };

  std::string name{};
  std::string help{};
  std::vector<OptionSpec> options{};
  // Called for each outline, from any thread. Throw an Error to fail. The result gives the
  // contours, the parts of its paint that it knows, and the metrics if it has a glyph. The rest of
  // an outline is the pipeline's.
  std::function<Outline(Outline, PassContext&)> run{};
  // Optional: throws an Error if the options do not go together.
  std::function<void(const PassOptions&)> check{};
  unsigned accepts = kinds::all;   // other kinds are converted first; lines are always accepted
  bool approximates = false;       // it gets a share of the tolerance as its budget
  Role role = Role::reshapes;      // a fit always approximates
  unsigned produces = kinds::all;  // the kinds that its result may have, besides lines
  // Optional: called once with all outlines of a drawing, as the passes before this one leave them,
  // and before `run` is called for any. Their placements give them common coordinates. A glyph of a
  // variable font, or an outline that is run by itself, is a drawing of one.
  std::function<std::any(const Drawing&, const PassOptions&)> survey{};
  const PassTraits* traits = nullptr;  // of conify's own passes; Registry::add() clears it
};

class CONIFY_API Registry {
 public:
  // Holds the built-in passes.
  Registry();

  Result<Done> add(Pass pass);

  // These two take what conify/formats.hpp declares.
  Result<Done> add_reader(FormatReader reader);
  Result<Done> add_writer(FormatWriter writer);

  // Adds all of a plugin's passes and formats, or none. The path is never searched for.
  Result<Done> load_plugin(const std::string& path);

  const std::vector<std::shared_ptr<const Pass>>& passes() const { return passes_; }
  const std::vector<std::shared_ptr<const FormatReader>>& readers() const { return readers_; }
  const std::vector<std::shared_ptr<const FormatWriter>>& writers() const { return writers_; }

  // The passes with their options, and the formats that have been added, for people.
  std::string describe() const;

 private:
  std::vector<std::shared_ptr<const Pass>> passes_;
  std::vector<std::shared_ptr<const FormatReader>> readers_;
  std::vector<std::shared_ptr<const FormatWriter>> writers_;
};

struct Processed {
  Outline outline;
  std::vector<Diagnostic> warnings;
};

struct ProcessedMasters {
  std::vector<Outline> outlines;
  std::vector<Diagnostic> warnings;
};

// A list of passes with their options. It is immutable, cheap to copy, safe to share between
// threads, and independent of the registry that it was parsed with.
class CONIFY_API Pipeline {
 public:
  // arcs-to-conics, to-quads
  Pipeline();

  // Reads "a,b(key=value,...)".
  static Result<Pipeline> parse(std::string_view passes, const Registry& registry = Registry());

  // These passes, and then one more.
  Result<Pipeline> then(std::string_view pass, const std::vector<Setting>& settings = {},
                        const Registry& registry = Registry()) const;

  // The passes share what is left of outline.tolerance, and leave enough of it for printing. If one
  // of them reshapes, they start from the outline as it is, with all of it.
  Result<Processed> run(Outline outline) const;

  // The same for the masters of one outline, which must have the same contours and kinds of
  // segment. So do the results, which interpolate. Each is within its own tolerance.
  Result<ProcessedMasters> run_masters(std::vector<Outline> masters) const;

  // The same passes without any fits, such as to-quads, at the end.
  Pipeline without_fitting() const;

  // The options of the first use of a pass, valid while the pipeline is; null if it is not used.
  const PassOptions* options_of(std::string_view pass) const;

 private:
  friend class PassPlan;
  struct State;
  explicit Pipeline(std::shared_ptr<const State> state) : state_(std::move(state)) {}
  std::shared_ptr<const State> state_;
};

}  // namespace CONIFY_NAMESPACE
