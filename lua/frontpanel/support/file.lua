-- Whole files, read with a limit.
local file = {}

---@param path string
---@param most? integer bytes; what lies beyond is left unread. 1 MiB by default
---@return string? content
---@return string? message
---@return integer? errno
function file.read(path, most)
  local handle, message, errno = io.open(path, "rb")
  if not handle then
    return nil, message, errno
  end
  -- In pieces, because Lua sets aside all that it is asked for.
  local pieces, left = {}, most or 1048576
  repeat
    local piece
    piece, message, errno = handle:read(math.min(left, 8192))
    pieces[#pieces + 1] = piece
    left = piece and left - #piece or 0
  until left == 0
  handle:close()
  if message then
    return nil, path .. ": " .. message, errno
  end
  return table.concat(pieces)
end

return file
