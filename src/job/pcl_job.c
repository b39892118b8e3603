#include "job/pcl_job.h"

#include "input/content.h"

enum { READ_BYTES = 64 * 1024 };

static bool check(job *self, job_input *input, problem *problem)
{
    content_kind content;
    if (!content_detect(input->source, &content, problem))
        return false;
    if (content == CONTENT_PCL_XL && input->options.symbology)
        job_warn(self, input, 0,
                 "the job is PCL XL, which passes through with no %s drawn; print from the "
                 "program to this queue, or send text, PDF or PCL 5",
                 input->options.symbology->title);
    return true;
}

static bool print(job *self, job_input *input, problem *problem)
{
    char bytes[READ_BYTES];
    size_t length = 0;
    for (int i = 0; i < self->repeats; i++)
        for (uint64_t at = 0; at < input->source->size_bytes; at += length)
            if (!job_goes_on(self, problem) ||
                !source_read(input->source, at, bytes, sizeof bytes, &length, problem) ||
                !job_put_pcl(self, bytes, length, problem))
                return false;
    return true;
}

static void release(job_input *input)
{
    (void)input;
}

const job_kind pcl_kind = {check, print, release};
