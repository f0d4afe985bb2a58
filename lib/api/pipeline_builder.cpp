#include "api/pipeline_builder.hpp"

#include "support/text.hpp"

namespace CONIFY_NAMESPACE {
namespace {

using Passes = std::vector<PassCall>;

bool has_setting(const PassCall& call, std::string_view name) {
  return ranges::any_of(call.settings, [&](const Setting& each) { return each.name == name; });
}

bool is_fit(const PassCall& call, const Registry& registry) {
  return ranges::any_of(registry.passes(), [&](const auto& pass) {
    return pass->name == call.name && pass->role == Pass::Role::fits;
  });
}

// Unless it comes earlier anyway.
void put_before(std::string_view later, const PassCall& call, Passes& passes) {
  const auto first = ranges::find_if(
      passes, [&](const PassCall& each) { return each.name == later || each.name == call.name; });
  if (first != passes.end() && first->name == later) passes.insert(first, call);
}

void add_lambda(const Request& request, Passes& passes) {
  if (request.lambda) passes.push_back({"lambda", {*request.lambda}});
  const auto scales = [](const PassCall& call) {
    return call.name == "lambda" && has_setting(call, "scale");
  };
  if (request.options.write.lambda_axis && ranges::none_of(passes, scales))
    passes.push_back({"lambda", {{"scale", "1"}}});
  for (PassCall& call : passes)
    for (const auto& [name, value] : request.lambda_settings)
      if (call.name == "lambda" && !has_setting(call, name)) call.settings.push_back({name, value});
}

// An offset grows fills only, and a corner that is hidden in an overlap is no corner. Overlaps are
// removed again at the end, which also warns of the shapes that keep theirs.
void add_regions(const Request& request, Passes& passes) {
  const Options& options = request.options;
  const PassCall outlining{"outline-strokes"};
  if (request.outline_strokes || options.flatten || !options.icon_font.name.empty())
    put_before("offset", outlining, passes);
  if (request.remove_overlaps)
    put_before("round-corners", {"remove-overlaps", {{"warn", "false"}}}, passes);
  // Flattening outlines the strokes anyway, so they need not keep their shapes as they are.
  if ((request.outline_strokes || (request.remove_overlaps && options.flatten)) &&
      ranges::none_of(passes, [&](const PassCall& call) { return call.name == outlining.name; }))
    passes.push_back(outlining);
  if (request.remove_overlaps) passes.push_back({"remove-overlaps"});
}

}  // namespace

std::vector<PassCall> passes_for(const Request& request) {
  const WriteOptions& write = request.options.write;
  // A plugin's writer may have arcs of its own.
  Passes passes = request.passes.value_or(write.writer ? Passes() : Passes{{"arcs-to-conics"}}),
         fits;
  for (; !passes.empty() && is_fit(passes.back(), request.registry); passes.pop_back())
    fits.insert(fits.begin(), passes.back());
  add_lambda(request, passes);
  add_regions(request, passes);
  const std::string curves =
      request.curves.value_or(request.passes || write.writer ? "exact" : "quad");
  if (curves == "quad" || curves == "cubic") fits.push_back({"to-" + curves + 's'});
  if (write.simplify && !fits.empty() && is_one_of(fits.back().name, {"to-quads", "to-cubics"}) &&
      fits.back().settings.empty())
    fits.back().settings = {{"nodes", "drop"}};
  passes.insert(passes.end(), fits.begin(), fits.end());
  return passes;
}

}  // namespace CONIFY_NAMESPACE
