-- :Refrain, the code lens, and the help page.
local backup = { 'faq.md:5:1', 'guide.md:5:1', 'install.md:5:1' }
local buffer_lines = 'vim.api.nvim_buf_get_lines(0, 0, -1, true)'

return function(test)
  test('find takes text, the word under the cursor or the selection', function(editor)
    editor:setup()
    editor:edit('guide.md')
    editor:keys(':Refrain find FOLDER to another<CR>')
    editor:expect_quickfix({ 'faq.md:5:48', 'guide.md:5:44', 'install.md:5:44' })
    editor:keys(':cclose<CR>/damaged<CR>:Refrain find<CR>')
    editor:expect_quickfix({ 'guide.md:8:18', 'returns.md:3:18' })
    editor:keys(':cclose<CR>/scanner<CR>vee:Refrain find<CR>')
    editor:expect_quickfix({ 'guide.md:8:26', 'returns.md:3:26' })
    editor:keys(':cclose<CR>:xmap X <lt>Cmd>Refrain find<lt>CR><CR>5GVjX')
    editor:expect_quickfix(backup)
    editor:expect_text('vim.w.quickfix_title', '3 occurrences')
  end)

  test('find! is exact, and works before any file is open', function(editor)
    editor:setup()
    editor:keys(':Refrain find ch<CR>')
    editor:expect('messages', { 'refrain: "ch" is nowhere in the workspace.' })
    editor:keys(':Refrain find! **wh<CR>')
    editor:expect_quickfix({ 'faq.md:5:30' })
    editor:keys(':Refrain! find atche<CR>')
    editor:expect_quickfix({ 'support.md:4:33' })
  end)

  test("repeats lists the groups in the server's order, with their kinds", function(editor)
    editor:setup()
    editor:edit('draft.md')
    editor:keys(':Refrain repeats<CR>')
    editor:expect_quickfix({
      '2 × 26 words, slip [drifted-copy]', 'guide.md:8:1', 'returns.md:3:1',
      '3 × 24 words, copy [repeated-passage]', backup[1], backup[2], backup[3],
    })
  end)

  test('compare opens two copies side by side and marks what differs', function(editor)
    local marked = [[vim.tbl_map(function(window)
      local buffer, text = vim.api.nvim_win_get_buf(window), ''
      local namespace = vim.api.nvim_create_namespace('refrain_compare')
      for _, mark in ipairs(vim.api.nvim_buf_get_extmarks(buffer, namespace, 0, -1, { details = true })) do
        if mark[4].hl_group == 'RefrainDifference' then
          text = text .. vim.api.nvim_buf_get_text(buffer, mark[2], mark[3], mark[4].end_row, mark[4].end_col, {})[1]
        end
      end
      return vim.fn.fnamemodify(vim.fn.bufname(buffer), ':t') .. ' ' .. text
    end, vim.api.nvim_tabpage_list_wins(0))]]
    editor:setup()
    editor:edit('guide.md')
    editor:keys('gg:Refrain compare<CR>')
    editor:expect_text('messages', 'put the cursor in a repeated passage')
    editor:keys('8GI😀 <Esc>fd:Refrain compare<CR>')
    editor:expect(marked, { 'guide.md 14', 'returns.md 30' })
    editor:expect('vim.fn.winlayout()[1]', 'row')
    editor:keys(':tabclose<CR>')
    editor:expect(marked, { 'guide.md ' })
  end)

  test('the code lens lists the copies', function(editor)
    editor:setup()
    editor:edit('install.md')
    editor:expect('#vim.diagnostic.get(0)', 1)
    editor:keys(':lua vim.lsp.codelens.refresh()<CR>')
    editor:expect('#vim.lsp.codelens.get(vim.fn.bufnr())', 1)
    editor:keys('5G:lua vim.lsp.codelens.run()<CR>')
    editor:expect_quickfix(backup)
  end)

  test('stats counts the text as it is now', function(editor)
    editor:setup()
    editor:edit('todo.txt')
    editor:keys('ccaaaabcabc<Esc>:Refrain stats<CR>')
    local lines = editor:expect_text(buffer_lines, 'todo.txt', 'factors of k letters', '█')
    assert(lines[4]:find('^Length +1 +10$') and lines[5]:find('C%(1%) +1 +4$'), table.concat(lines, '\n'))
    editor:keys('q')
    editor:expect('vim.fn.winnr("$")', 1)
    editor:keys(':enew<CR>:Refrain stats<CR>')
    editor:expect_text('messages', 'this buffer is not checked')
  end)

  test('subcommands complete, and a wrong one is named', function(editor)
    editor:expect([[vim.fn.getcompletion('Refrain re', 'cmdline')]], { 'repeats', 'restart' })
    editor:expect([[vim.fn.getcompletion('Refrain find re', 'cmdline')]], {})
    editor:expect([[vim.fn.getcompletion('Refrain known ', 'cmdline')]], { 'hint', 'information', 'off' })
    editor:keys(':Refrain fnid<CR>')
    editor:expect_text('messages', '"fnid" is not one of compare, find')
  end)

  test(':help refrain has a tag for each subcommand', function(editor)
    editor:lua([[
      vim.fn.mkdir('help/doc', 'p')
      vim.fn.writefile(vim.fn.readfile(vim.api.nvim_get_runtime_file('doc/refrain.txt', false)[1]), 'help/doc/r.txt')
      vim.cmd('set runtimepath^=help | helptags help/doc')
      for _, name in ipairs(vim.fn.getcompletion('Refrain ', 'cmdline')) do
        vim.cmd('help :Refrain-' .. name)
      end
    ]])
    editor:keys(':help refrain<CR>')
    editor:expect_text('vim.api.nvim_get_current_line()', '*refrain*')
  end)
end
