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

---@param a refrain.Position
---@param b refrain.Position
---@return boolean
function M.before(a, b)
  return a.line < b.line or (a.line == b.line and a.character < b.character)
end

---@param range refrain.Range
---@param position refrain.Position
---@return boolean
function M.holds(range, position)
  return not M.before(position, range.start) and not M.before(range['end'], position)
end

---@param buffer integer
---@param namespace integer
---@param range refrain.Range
---@param group string
---@param priority integer
function M.highlight(buffer, namespace, range, group, priority)
  local row, column = M.locate(buffer, range.start)
  local end_row, end_column = M.locate(buffer, range['end'])
  local mark = { end_row = end_row, end_col = end_column, hl_group = group, priority = priority }
  vim.api.nvim_buf_set_extmark(buffer, namespace, row, column, mark)
end

return M
