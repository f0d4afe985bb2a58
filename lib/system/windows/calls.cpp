#include "system/calls.hpp"

#include <fcntl.h>
#include <io.h>

#include <algorithm>
#include <cerrno>
#include <memory>

#include "system/windows/win32.hpp"

namespace conify::system {
namespace {

constexpr DWORD shared_with_all = FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE;
constexpr std::size_t most_at_once = std::size_t{1} << 24;

using Handle = std::unique_ptr<void, decltype(&CloseHandle)>;

bool is_open(HANDLE handle) {
  return handle != INVALID_HANDLE_VALUE;  // NOLINT(performance-no-int-to-ptr)
}

HANDLE handle_of(int file) {
  return reinterpret_cast<HANDLE>(_get_osfhandle(file));  // NOLINT(performance-no-int-to-ptr)
}

// Good only for asking about the file or folder.
Handle look_at(const std::string& path, DWORD flags = 0) {
  HANDLE handle = CreateFileW(native_path(path).c_str(), FILE_READ_ATTRIBUTES, shared_with_all,
                              nullptr, OPEN_EXISTING, FILE_FLAG_BACKUP_SEMANTICS | flags, nullptr);
  return {succeeded(is_open(handle)) ? handle : nullptr, CloseHandle};
}

std::uint64_t whole(DWORD high, DWORD low) { return std::uint64_t{high} << 32 | low; }

std::optional<Status> status_behind(HANDLE handle) {
  if (GetFileType(handle) != FILE_TYPE_DISK) return Status{};
  BY_HANDLE_FILE_INFORMATION about{};
  if (!succeeded(GetFileInformationByHandle(handle, &about))) return std::nullopt;
  return Status{
      (about.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY) != 0 ? Kind::folder : Kind::file,
      about.dwVolumeSerialNumber, whole(about.nFileIndexHigh, about.nFileIndexLow),
      whole(about.nFileSizeHigh, about.nFileSizeLow), about.nNumberOfLinks};
}

// Links and junctions stand for another name. Other reparse points, such as files in the cloud, do
// not.
bool is_link(HANDLE handle) {
  FILE_ATTRIBUTE_TAG_INFO about{};
  return GetFileInformationByHandleEx(handle, FileAttributeTagInfo, &about, sizeof about) &&
         (about.FileAttributes & FILE_ATTRIBUTE_REPARSE_POINT) != 0 &&
         IsReparseTagNameSurrogate(about.ReparseTag);
}

}  // namespace

std::optional<Status> status_of(const std::string& path, Links links) {
  // Devices such as NUL and CON open only for reading or writing.
  if (native_path(path).starts_with(LR"(\\.\)")) return Status{};
  const Handle handle = look_at(path, links == Links::stop ? FILE_FLAG_OPEN_REPARSE_POINT : 0);
  if (!handle) return std::nullopt;
  return is_link(handle.get()) ? Status{Kind::link} : status_behind(handle.get());
}

// What cannot say how large it is can still be read as a stream.
std::optional<Status> status_of(int file) {
  return status_behind(handle_of(file)).value_or(Status{});
}

std::optional<std::string> real_path(const std::string& path) {
  const Handle handle = look_at(path);
  if (!handle) return std::nullopt;
  std::wstring wide(GetFinalPathNameByHandleW(handle.get(), nullptr, 0, 0), L'\0');
  wide.resize(GetFinalPathNameByHandleW(handle.get(), wide.data(), wide.size(), 0));
  if (!succeeded(!wide.empty())) return std::nullopt;
  std::string real = narrowed(wide);
  std::replace(real.begin(), real.end(), '\\', '/');
  if (real.starts_with("//?/UNC/")) return '/' + real.substr(7);
  return real.starts_with("//?/") ? real.substr(4) : real;
}

// It is asked only to find a descriptor's name, and they have none here.
std::optional<std::string> read_link(const std::string& /*path*/) { return std::nullopt; }

std::optional<std::vector<RawEntry>> read_folder(const std::string& path) {
  WIN32_FIND_DATAW found{};
  HANDLE search = FindFirstFileW(native_path(path + "/*").c_str(), &found);
  if (!succeeded(is_open(search))) return std::nullopt;
  const std::unique_ptr<void, decltype(&FindClose)> closer(search, FindClose);
  std::vector<RawEntry> entries;
  do {
    RawEntry entry{narrowed(found.cFileName), std::nullopt};
    if ((found.dwFileAttributes & FILE_ATTRIBUTE_REPARSE_POINT) == 0)
      entry.kind =
          (found.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY) != 0 ? Kind::folder : Kind::file;
    if (entry.name != "." && entry.name != "..") entries.push_back(std::move(entry));
  } while (FindNextFileW(search, &found));
  if (!succeeded(GetLastError() == ERROR_NO_MORE_FILES)) return std::nullopt;
  return entries;
}

bool make_folder(const std::string& path) {
  return succeeded(CreateDirectoryW(native_path(path).c_str(), nullptr));
}

bool remove_file(const std::string& path) {
  return succeeded(DeleteFileW(native_path(path).c_str()));
}

int open_file(const std::string& path, Opening opening) {
  const bool reads = opening == Opening::read, exists = reads || opening == Opening::write;
  HANDLE handle =
      CreateFileW(native_path(path).c_str(), reads ? GENERIC_READ : GENERIC_WRITE, shared_with_all,
                  nullptr, exists ? OPEN_EXISTING : CREATE_NEW, FILE_ATTRIBUTE_NORMAL, nullptr);
  if (!succeeded(is_open(handle))) return -1;
  const int file = _open_osfhandle(reinterpret_cast<std::intptr_t>(handle), _O_BINARY);
  if (file < 0) CloseHandle(handle);
  return file;
}

int open_nameless(const std::string& /*folder*/, Opening /*opening*/) { return -1; }

bool link_as(int /*file*/, const std::string& /*path*/) { return false; }

std::ptrdiff_t read_some(int file, std::span<char> buffer) {
  DWORD count = 0;
  const bool is_read = succeeded(ReadFile(handle_of(file), buffer.data(),
                                          std::min(buffer.size(), most_at_once), &count, nullptr));
  // A pipe ends by breaking.
  return is_read || errno == EPIPE ? std::ptrdiff_t{count} : -1;
}

std::ptrdiff_t write_some(int file, std::string_view bytes) {
  DWORD count = 0;
  if (!is_terminal(file))
    return succeeded(WriteFile(handle_of(file), bytes.data(), std::min(bytes.size(), most_at_once),
                               &count, nullptr))
               ? std::ptrdiff_t{count}
               : -1;
  // A console would read bytes in its own code page.
  const std::wstring text = widened(bytes);
  for (std::size_t at = 0; at < text.size(); at += count)
    if (!succeeded(WriteConsoleW(handle_of(file), &text[at], text.size() - at, &count, nullptr)))
      return -1;
  return static_cast<std::ptrdiff_t>(bytes.size());
}

bool reserve(int file, std::size_t size) {
  const std::optional<Status> status = status_of(file);
  // Less room than the file has would cut it short.
  if (!status || size <= status->size) return true;
  FILE_ALLOCATION_INFO room{};
  room.AllocationSize.QuadPart = static_cast<LONGLONG>(size);
  return succeeded(
             SetFileInformationByHandle(handle_of(file), FileAllocationInfo, &room, sizeof room)) ||
         errno != ENOSPC;
}

bool truncate_to(int file, std::size_t size) {
  FILE_END_OF_FILE_INFO end{};
  end.EndOfFile.QuadPart = static_cast<LONGLONG>(size);
  return succeeded(
      SetFileInformationByHandle(handle_of(file), FileEndOfFileInfo, &end, sizeof end));
}

bool flush_to_disk(int file) { return succeeded(FlushFileBuffers(handle_of(file))); }

bool close_file(int file) { return _close(file) == 0; }

bool is_terminal(int file) {
  DWORD mode = 0;
  return GetConsoleMode(handle_of(file), &mode) != 0;
}

int divert_standard_output() {
  const int old = _dup(1);
  if (old >= 0) _dup2(2, 1);
  return old;
}

// ReplaceFile carries over the ACL, attributes, streams and time of creation.
bool copy_rights(const std::string& /*path*/, int /*file*/) { return true; }

bool move_file(const std::string& from, const std::string& to, Move move) {
  const std::wstring source = native_path(from), target = native_path(to);
  if (move != Move::create) {
    if (succeeded(ReplaceFileW(target.c_str(), source.c_str(), nullptr, 0, nullptr, nullptr)))
      return true;
    // If it has stopped half way, the target is gone, and a plain move finishes the work.
    if (status_of(to)) {
      // It also fails where it cannot copy the ACL. Overwriting keeps that, or finds the real
      // cause.
      errno = EBUSY;
      return false;
    }
  }
  return succeeded(MoveFileExW(source.c_str(), target.c_str(), 0));
}

bool has_windows_paths() { return true; }

unsigned process_number() { return GetCurrentProcessId(); }

}  // namespace conify::system
