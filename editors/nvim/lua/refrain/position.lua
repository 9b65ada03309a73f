local M = {}

---The place in a buffer of a position from the server. One past the end counts as the end.
---@param buffer integer
---@param position refrain.Position In UTF-16 units.
---@return integer row, integer byte_column
function M.locate(buffer, position)
  local row = math.min(position.line, vim.api.nvim_buf_line_count(buffer) - 1)
  local units, bytes = 0, 0
  for character in vim.api.nvim_buf_get_lines(buffer, row, row + 1, true)[1]:gmatch('.[\128-\191]*') do
    if units >= position.character then
      break
    end
    units, bytes = units + (#character == 4 and 2 or 1), bytes + #character
  end
  return row, bytes
end

return M
