#include "plan.hpp"

#include <algorithm>
#include <map>

#include "api/formats.hpp"
#include "support/encoding.hpp"
#include "support/paths.hpp"
#include "support/ranges.hpp"
#include "support/text.hpp"

namespace cli {
namespace {

namespace paths = conify::paths;
using conify::InputFormat;
using conify::OutputFormat;
using conify::system::resolved;

std::string output_extension(const Arguments& arguments) {
  return std::string(format_of(arguments.options.write).extensions.at(0));
}

// The second of two names is more often meant as the output than as an input.
[[noreturn]] void needs_folder(const Arguments& arguments) {
  const std::vector<std::string>& names = arguments.inputs;
  if (names.size() == 1)
    throw UsageError("the folder " + conify::in_quotes(names[0]) + " needs " +
                     (arguments.output.empty() ? "-o DIR/ or --in-place" : "-o DIR/, not a file"));
  const std::string second = conify::in_quotes(names[1]);
  if (!arguments.output.empty())
    throw UsageError(second + " is a second input, and they cannot go to one file; use -o DIR/");
  throw UsageError(second + " is a second input, and several need -o DIR/ or --in-place" +
                   (names.size() == 2 ? "; to write to it, give -o " + second : ""));
}

bool has_several(const Arguments& arguments, const Inputs& inputs) {
  return inputs.has_folder || arguments.inputs.size() > 1;
}

bool writes_to_folder(const Arguments& arguments, const Inputs& inputs) {
  const std::string& output = arguments.output;
  const bool several = has_several(arguments, inputs);
  if (output.empty() && several && !arguments.in_place) needs_folder(arguments);
  if (output.ends_with('/') || kind_of(output) == Kind::folder) return true;
  const std::string extension = extension_of(output);
  if (several && (extension == output_extension(arguments) || extension == ".svgz"))
    needs_folder(arguments);
  return several && !output.empty();
}

std::string in_output_folder(const Arguments& arguments, const std::string& name) {
  return paths::inside(arguments.output, name);
}

FileJob job_in_folder(const Arguments& arguments, Input input) {
  OutputFormat format = arguments.options.write.format;
  std::string name = input.relative;
  if (format == OutputFormat::svg && input.format == InputFormat::font &&
      !arguments.options.read.text) {
    format = OutputFormat::svg_per_glyph;
    const bool alone = !input.in_folder && arguments.inputs.size() == 1;
    name = alone ? "" : paths::without_extension(name);
  } else if (format != OutputFormat::svg || input.format != InputFormat::svg) {
    name = paths::without_extension(name) + output_extension(arguments);
  }
  return {std::move(input), in_output_folder(arguments, name), format};
}

// The same for two names that the file system takes for one.
std::string key_of(const std::string& target) {
  return conify::system::has_windows_paths() ? conify::lowercase(target) : target;
}

// The jobs by the keys of their targets.
using Targets = std::multimap<std::string, const FileJob*>;

Targets targets_of(const Plan& plan) {
  Targets targets;
  for (const FileJob& job : plan.jobs) targets.emplace(key_of(job.target), &job);
  return targets;
}

// Another job that writes to the same target, or inside it.
const FileJob* rival_of(const FileJob& job, const Targets& targets) {
  for (auto [each, end] = targets.equal_range(key_of(job.target)); each != end; ++each)
    if (each->second != &job) return each->second;
  const std::string inside = key_of(job.target) + '/';
  const auto next = targets.lower_bound(inside);
  return next != targets.end() && next->first.starts_with(inside) ? next->second : nullptr;
}

// x.woff and x.woff2 would both give x.ttf, so they give x.woff.ttf and x.woff2.ttf.
void keep_telling_extensions(const Arguments& arguments, Plan& plan) {
  std::optional<Targets> targets;
  for (FileJob& job : plan.jobs) {
    const std::string own = in_output_folder(arguments, job.input.relative);
    if (job.target == own) continue;
    if (!targets) targets = targets_of(plan);
    if (rival_of(job, *targets) != nullptr)
      job.target =
          job.format == OutputFormat::svg_per_glyph ? own : own + output_extension(arguments);
  }
}

FileJob job_in_place(const Arguments& arguments, Input input) {
  if (input.content || (input.format != InputFormat::svg && input.format != InputFormat::unknown))
    throw UsageError(std::string(arguments.checks ? "--check takes" : "--in-place replaces") +
                     " SVG files only, and " + input.path + " is none");
  std::string target = input.path;
  return {std::move(input), std::move(target), OutputFormat::svg};
}

FileJob job_to_file(const Arguments& arguments, Input input) {
  const OutputFormat format = arguments.options.write.format;
  const std::string extension = extension_of(arguments.output);
  const bool to_terminal =
      arguments.output.empty() && conify::system::is_terminal(conify::system::result_stream());
  if (to_terminal && format_of(arguments.options.write).binary)
    throw UsageError("a font is not written to a terminal; use -o FILE or a pipe");
  std::optional<bool> gzip;
  if (extension == ".svg" || to_terminal) gzip = false;
  if (extension == ".svgz" || extension == ".gz") gzip = true;
  return {std::move(input), arguments.output, format, gzip};
}

// One folder's own names cannot clash in a new folder.
bool copies_a_folder(const Arguments& arguments, const Plan& plan) {
  const std::size_t prefix = in_output_folder(arguments, "").size();
  return plan.fresh && arguments.inputs.size() == 1 &&
         conify::ranges::all_of(plan.jobs, [&](const FileJob& job) {
           return std::string_view(job.target).substr(prefix) == job.input.relative;
         });
}

void require_distinct(const Plan& plan) {
  const Targets targets = targets_of(plan);
  std::map<FileIdentity, const FileJob*> files;
  for (const FileJob& job : plan.jobs) {
    if (const FileJob* rival = rival_of(job, targets))
      throw UsageError(job.input.path + " and " + rival->input.path + " would both write " +
                       job.target);
    const auto existing = plan.fresh ? std::nullopt : identity_of(job.target);
    if (!existing) continue;
    if (plan.inputs.contains(*existing))
      throw UsageError(job.target + " is an input; use --in-place to replace it");
    if (const auto [twin, is_new] = files.emplace(*existing, &job); !is_new)
      throw UsageError(twin->second->target + " and " + job.target +
                       " are links to one file, which cannot hold both results");
  }
}

// Whether a preview in its place would destroy something that is no page.
bool holds_other_content(const std::string& path) {
  const auto status = conify::system::status_of(path);
  if (!status || status->kind != Kind::file || status->size == 0 ||
      conify::system::descriptor_named(path))
    return false;
  const std::string start = conify::system::read_start(path);
  const std::string text = conify::lowercase(conify::trim(conify::decode_start(start)));
  if (text.starts_with("<!doctype html") || text.starts_with("<html")) return false;
  return !conify::is_one_of(extension_of(path), {".html", ".htm"}) ||
         conify::detect_format(start).value_or(InputFormat::unknown) != InputFormat::unknown;
}

void require_free(const Plan& plan, const std::string& preview) {
  const auto existing = identity_of(preview);
  const auto is_preview = [&](const FileJob& job) {
    if (job.target.empty()) return false;
    return existing ? identity_of(job.target) == existing
                    : key_of(paths::name(job.target)) == key_of(paths::name(preview)) &&
                          key_of(resolved(job.target)) == key_of(resolved(preview));
  };
  if ((existing && plan.inputs.contains(*existing)) ||
      conify::ranges::any_of(plan.jobs, is_preview))
    throw UsageError("the preview " + preview + " would replace an input or an output");
  if (holds_other_content(preview))
    throw UsageError("the preview would replace " + preview +
                     ", which is not a page; name the page first, as in --preview page.html");
}

void require_matching_options(const Arguments& arguments, const std::vector<Input>& files) {
  const conify::ReadOptions& read = arguments.options.read;
  const auto may_be = [&](InputFormat format) {
    return files.empty() || conify::ranges::any_of(files, [&](const Input& input) {
             return input.format == format || input.format == InputFormat::unknown;
           });
  };
  if ((read.glyphs || read.text || !read.variations.empty() || read.instance || read.face > 0) &&
      !may_be(InputFormat::font))
    throw UsageError("--glyphs, --text, --variation, --instance and --face need a font as input");
  if (!read.select.empty() && !may_be(InputFormat::svg))
    throw UsageError("--select needs SVG as input");
}

// A folder's SVG files are not among the inputs when a font is written.
void require_font_for_font(const Arguments& arguments, const Inputs& inputs) {
  const bool has_only_svg = conify::ranges::all_of(
      inputs.files, [](const Input& input) { return input.format == InputFormat::svg; });
  if (format_of(arguments.options.write).writes_font() && has_only_svg && inputs.failures.empty() &&
      has_several(arguments, inputs) &&
      extension_of(arguments.output) == output_extension(arguments))
    throw UsageError("no input is a font; to make one of SVG icons, give --icon-font NAME");
}

}  // namespace

Plan make_plan(const Arguments& arguments, Inputs inputs) {
  require_font_for_font(arguments, inputs);
  require_matching_options(arguments, inputs.files);
  Plan plan;
  if (inputs.files.empty() && !inputs.failures.empty()) return plan;
  plan.only_previews = !arguments.preview.empty() && !arguments.given.has("output") &&
                       !arguments.in_place && has_several(arguments, inputs);
  const bool to_folder = !plan.only_previews && writes_to_folder(arguments, inputs);
  plan.jobs.reserve(inputs.files.size());
  for (Input& input : inputs.files) {
    const bool seen = input.identity && !plan.inputs.insert(*input.identity).second;
    if (plan.only_previews) {
      plan.jobs.push_back({std::move(input), "", arguments.options.write.format});
    } else if (!arguments.in_place) {
      plan.jobs.push_back((to_folder ? job_in_folder : job_to_file)(arguments, std::move(input)));
    } else if (!seen) {
      // A file that is reached twice, through a link of either kind, must be reshaped once.
      plan.jobs.push_back(job_in_place(arguments, std::move(input)));
    }
  }
  if (to_folder) keep_telling_extensions(arguments, plan);
  plan.fresh = to_folder && !identity_of(arguments.output);
  if (!arguments.in_place && !plan.only_previews && !copies_a_folder(arguments, plan))
    require_distinct(plan);
  if (!arguments.preview.empty()) require_free(plan, arguments.preview);
  return plan;
}

}  // namespace cli
