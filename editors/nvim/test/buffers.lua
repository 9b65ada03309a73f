-- Buffers that are no ordinary files of the workspace.
local wipe = 'Wipe the glass with a dry cloth after every few hundred dusty pages'

local ways = { setup = [[require('refrain').setup()]] }
if vim.fn.has('nvim-0.11') == 1 then
  ways.enable = [[vim.lsp.enable('refrain')]]
end

local function write_unnamed(editor, text)
  editor:keys(':enew<CR>:setfiletype markdown<CR>i' .. text .. '<Esc>')
end

return function(test)
  for way, code in pairs(ways) do
    test('after ' .. way .. ', each unnamed buffer is checked, and keeps its findings once named', function(editor)
      editor:lua(code)
      editor:edit('todo.txt')
      write_unnamed(editor, '😀 Go to to bed. `a a`')
      editor:expect_findings({ 'doubled-word: to to' })
      write_unnamed(editor, wipe .. '.')
      editor:expect_findings({ 'repeated-passage: ' .. wipe })
      editor:keys(':bwipeout!<CR>:buffer 2<CR>')
      editor:expect_findings({ 'doubled-word: to to' })
      editor:keys(':write new.md<CR>oOpen the the door.<Esc>')
      editor:expect('#clients()', 1)
      editor:expect_findings({ 'doubled-word: to to', 'doubled-word: the the' })
      editor:expect([[vim.tbl_map(vim.fn.bufname, vim.api.nvim_list_bufs())]], { 'todo.txt', 'new.md' })
      editor:expect('messages', {})
    end)
  end

  test('fixes and commands reach an unnamed buffer', function(editor)
    editor:setup()
    write_unnamed(editor, 'Go to to bed.<CR><CR>' .. wipe .. '.')
    editor:expect_findings({ 'doubled-word: to to', 'repeated-passage: ' .. wipe })
    editor:lua('vim.ui.select = function(items, _, choose) choose(items[1]) end')
    editor:keys('gg0ft:lua vim.lsp.buf.code_action()<CR>')
    editor:expect('vim.api.nvim_get_current_line()', 'Go to bed.')
    editor:keys(':Refrain find dry cloth<CR>')
    editor:expect('vim.tbl_map(function(item) return item.bufnr == 1 end, vim.fn.getqflist())', { true, false })
    editor:keys(':cclose<CR>G:Refrain compare<CR>')
    editor:expect('vim.tbl_map(vim.fn.bufname, vim.fn.tabpagebuflist())', { '', 'support.md' })
  end)

  test("another plugin's scratch buffer starts no server", function(editor)
    editor:setup()
    editor:lua([[vim.bo.filetype = 'text'; vim.bo.buftype = 'nofile']])
    editor:drain()
    editor:edit('guide.md')
    editor:expect('vim.tbl_map(function(each) return each.id end, clients())', { 1 })
  end)
end
